import { PolymericError } from '../error.js'
import { excerpt } from '../message.js'
import { readText } from './input.js'
import type { RunOptions } from './run-options.js'
import { inputName } from './source.js'

/** Lines that are taken as they stand, but were hardly meant so. Tried in order. */
const SUSPECTS: readonly (readonly [RegExp, string])[] = [
  [/^[>@]/, "an id does not include its title's first character"],
  [/^".*"$|^'.*'$/, 'quotes count as part of an id'],
  [/[\t ]|[,;]$/, 'the whole line counts as one id'],
]

/**
 * The ids in a file that has one on each line, for `Filter.ids`. Blanks around them and empty lines are dropped.
 * An empty list draws a warning, as does the first line that does not look like an id.
 *
 * @category Filters
 */
export async function readIdList(
  path: string,
  { signal, onWarning }: Pick<RunOptions, 'signal' | 'onWarning'> = {},
): Promise<string[]> {
  const file = inputName(path)
  const text = await readText(path, { signal })
  if (/[\0-\x08]/.test(text))
    throw new PolymericError(
      'unknown_format',
      'not a list of ids: save it as plain text, one id on each line',
      { file },
    )
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim())
  for (const [index, line] of lines.entries()) {
    const advice = SUSPECTS.find(([sign]) => sign.test(line))?.[1]
    if (advice === undefined) continue
    onWarning?.(`${file}, line ${index + 1}: ${excerpt(line)} may match no record: ${advice}`)
    break
  }
  const ids = lines.filter((line) => line !== '')
  if (ids.length === 0) onWarning?.(`${file} holds no id, so no record can match`)
  return ids
}
