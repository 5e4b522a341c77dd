// Sends the process SIGNAL just after its first large write to a file.
const fs = require('node:fs')

const { writeSync } = fs
fs.writeSync = (descriptor, ...rest) => {
  const written = writeSync(descriptor, ...rest)
  if (descriptor > 2 && written >= 4096) {
    fs.writeSync = writeSync
    process.kill(process.pid, process.env.SIGNAL)
  }
  return written
}
