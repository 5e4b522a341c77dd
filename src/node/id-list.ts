import { PolymericError } from '../error.js'
import { decodeText } from '../format/bytes/encoding.js'
import { LineCursor } from '../format/bytes/lines.js'
import { plainText } from '../format/bytes/text.js'
import { formatBytes } from '../limits.js'
import { excerpt } from '../message.js'
import { type Filter, filterOf } from '../search/filter/filter.js'
import { TextIndexBuilder } from '../search/filter/text-index.js'
import { readBytes } from './input.js'
import type { RunOptions } from './run-options.js'
import { inputName } from './source.js'

/** Different ids, end to end: 50 million of Illumina's. Their array must be able to double within 4 GiB. */
const MAX_ID_BYTES = 2 ** 31

/** Lines that are taken as they stand, but were hardly meant so. Tried in order. */
const SUSPECTS: readonly (readonly [RegExp, string])[] = [
  [/^[>@]/, "an id does not include its title's first character"],
  [/^".*"$|^'.*'$/, 'quotes count as part of an id'],
  [/[\t ]|[,;]$/, 'the whole line counts as one id'],
]

/** Whether a line is an id as it stands, so that it need not become a string: nearly all are. */
function isPlain({ bytes, start, end }: LineCursor): boolean {
  // The punctuation that `SUSPECTS` looks for at either end lies below the digits, or between them and `A`.
  const isWordLike = (byte: number): boolean => byte > 0x40 || (byte >= 0x30 && byte <= 0x39)
  for (let at = start; at < end; at++) if (bytes[at]! <= 0x20 || bytes[at]! > 0x7f) return false
  return end > start && isWordLike(bytes[start]!) && isWordLike(bytes[end - 1]!)
}

/**
 * `Filter.ids` for a file that has an id on each line, and may have tens of millions. Blanks around them and empty
 * lines are dropped. An empty list draws a warning, as does the first line that does not look like an id.
 *
 * @category Filters
 */
export async function readIdFilter(
  path: string,
  { signal, onWarning }: Pick<RunOptions, 'signal' | 'onWarning'> = {},
): Promise<Filter> {
  const file = inputName(path)
  const [lines, ids] = [new LineCursor(file), new TextIndexBuilder()]
  let hasWarned = false

  function addUnusual(id: string): void {
    if (/[\0-\x08]/.test(id))
      throw new PolymericError(
        'unknown_format',
        'not a list of ids: save it as plain text, one id on each line',
        { file },
      )
    const advice = hasWarned ? undefined : SUSPECTS.find(([sign]) => sign.test(id))?.[1]
    if (advice !== undefined) {
      onWarning?.(`${file}, line ${lines.number}: ${excerpt(id)} may match no record: ${advice}`)
      hasWarned = true
    }
    if (id !== '') ids.addText(id)
  }

  function addLine(): void {
    const { bytes, start, end } = lines
    if (ids.offsets[ids.size]! + end - start > MAX_ID_BYTES) {
      const reason = `the different ids of a list may come to at most ${formatBytes(MAX_ID_BYTES)}`
      throw new PolymericError('limit_exceeded', reason, { file, line: lines.number })
    }
    if (isPlain(lines)) ids.addBytes(bytes, start, end)
    else addUnusual(decodeText(bytes.subarray(start, end)).trim())
  }

  for await (const chunk of await plainText(readBytes(path, { signal }))) {
    lines.feed(chunk)
    while (lines.advance()) addLine()
  }
  if (lines.finish()) addLine()
  if (ids.size === 0) onWarning?.(`${file} holds no id, so no record can match`)
  return filterOf({ kind: 'ids', ids: ids.build() })
}
