// The least that any job on a file costs in Node: start, read it, inflate it if it is gzip, and do nothing else.
import { createReadStream, openSync, readSync } from 'node:fs'
import { createGunzip } from 'node:zlib'

const [path] = process.argv.slice(2)
const CHUNK_BYTES = 2 ** 18

if (path.endsWith('.gz')) {
  createReadStream(path, { highWaterMark: 4 * CHUNK_BYTES })
    .pipe(createGunzip({ chunkSize: 4 * CHUNK_BYTES }))
    .resume()
} else {
  const [file, buffer] = [openSync(path), new Uint8Array(CHUNK_BYTES)]
  while (readSync(file, buffer) > 0);
}
