import { ownStandardOutput } from '../node/destination.js'
import { run } from './program.js'

ownStandardOutput()
void run(process.argv.slice(2)).then((status) => {
  process.exitCode = status
})
