import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { bytesOf, convert, withoutPrograms } from '../../format/alignment/samples.js'
import { compress } from '../compression/samples.js'

export const asFile = async (text, format) =>
  format === 'sam' ? bytesOf(text) : compress(await convert(text, 'bam'), 'bgzf', { level: 1 })

/** A file that must be in `format`, as SAM without its `@PG` lines. */
export async function readAsSam(path, format) {
  const bytes = readFileSync(path)
  return withoutPrograms(format === 'sam' ? bytes : await convert(gunzipSync(bytes), 'sam'))
}
