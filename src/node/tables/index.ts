export { openTable } from './open.js'
