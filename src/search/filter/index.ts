export { Filter, type FilterRange } from './filter.js'
