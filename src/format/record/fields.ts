import { Field, fieldOf, lengthOf, locationOf, NO_QUALITY, qualityOf, sequenceOf, titleOf } from '../batch.js'
import type { RecordBatch } from '../batch.js'
import { BACKSLASH, isBlank, lowerCase, OPEN_BRACE, QUOTE, SPACE } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { decodeText, decodeUtf8, writeText } from '../bytes/encoding.js'
import { copyAttributes, formatJson, isTaxidName, type Attributes } from './attributes.js'
import { idOf, parsedTitleOf, titleTextOf } from './row.js'
import { formatTitle, hasAny, parseTitle, type ParsedTitle, type TitleStyle } from './title.js'

/** What to change in a record as it is written. One object can be refilled for every record. */
export interface RecordEdit {
  /** If its length differs, the record's own qualities are dropped. */
  sequence?: Uint8Array | undefined
  /** As long as the sequence that is written. */
  quality?: Uint8Array | undefined
  /** Added to the title as it is: begin it with a space unless it belongs to the last word. */
  titleSuffix?: Uint8Array | string | undefined
  /** Replaces all attributes, the definition among them. The title keeps its style if it had attributes. */
  attributes?: Attributes | undefined
}

export const keepsQualities = (batch: RecordBatch, index: number, { sequence }: RecordEdit): boolean =>
  fieldOf(batch, index, Field.qualityStart) !== NO_QUALITY &&
  (sequence === undefined || sequence.length === lengthOf(batch, index))

const isLatin1 = (batch: RecordBatch, index: number): boolean =>
  decodeUtf8(titleOf(batch, index)) === undefined

export function writeId(out: ByteWriter, batch: RecordBatch, index: number): void {
  const { bytes } = batch
  const titleEnd = fieldOf(batch, index, Field.titleEnd)
  let start = fieldOf(batch, index, Field.titleStart)
  while (start < titleEnd && isBlank(bytes[start])) start++
  let end = start
  while (end < titleEnd && !isBlank(bytes[end])) end++
  let rest = end
  while (rest < titleEnd && isBlank(bytes[rest])) rest++
  if (rest === titleEnd || bytes[rest] !== OPEN_BRACE) out.write(bytes, start, end)
  else writeText(out, idOf(batch, index).replace(/[\t\r\n]/g, ' '), isLatin1(batch, index))
}

export function writeTitle(
  out: ByteWriter,
  batch: RecordBatch,
  index: number,
  { attributes, titleSuffix }: RecordEdit,
  normalize: TitleStyle | undefined,
): void {
  if (normalize) {
    const parsed = normalized(batch, index, { attributes, titleSuffix })
    const title = formatTitle({ ...parsed, style: normalize }, locationOf(batch, index))
    writeText(out, title, isLatin1(batch, index))
    if (!title.includes(' ')) out.byte(SPACE)
    return
  }
  if (attributes) {
    const own = parsedTitleOf(batch, index)
    const style = Object.keys(own.attributes).some((name) => name !== 'definition') ? own.style : 'json'
    const title = formatTitle({ id: own.id, attributes, style }, locationOf(batch, index))
    writeText(out, title, isLatin1(batch, index))
  } else {
    out.write(batch.bytes, fieldOf(batch, index, Field.titleStart), fieldOf(batch, index, Field.titleEnd))
  }
  if (typeof titleSuffix === 'string') out.text(titleSuffix)
  else if (titleSuffix) out.write(titleSuffix)
}

/** The title after its edit, with taxids as OBITools writes them: those of a JSON header become strings. */
function normalized(batch: RecordBatch, index: number, edit: RecordEdit): ParsedTitle {
  const { titleSuffix = '' } = edit
  const suffix = typeof titleSuffix === 'string' ? titleSuffix : decodeText(titleSuffix)
  const location = locationOf(batch, index)
  const title = edit.attributes
    ? formatTitle({ id: idOf(batch, index), attributes: edit.attributes, style: 'json' })
    : titleTextOf(batch, index)
  const parsed = parseTitle(title + suffix, edit.attributes ? undefined : batch.titleStyle, location)
  const { style } = edit.attributes ? parsedTitleOf(batch, index) : parsed
  if (style !== 'json' || (batch.format !== 'fasta' && batch.format !== 'fastq')) return parsed
  const attributes = copyAttributes(parsed.attributes)
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'number' && isTaxidName(name)) attributes[name] = String(value)
  }
  return { ...parsed, attributes }
}

const MARGIN = '\n    '

/** An item of the array, after a comma that `RecordFraming` takes from the first. */
export function writeJsonRecord(
  out: ByteWriter,
  batch: RecordBatch,
  index: number,
  edit: RecordEdit,
  isLowerCase: boolean,
): void {
  const { id, attributes } = normalized(batch, index, edit)
  const quality = edit.quality ?? (keepsQualities(batch, index, edit) ? qualityOf(batch, index) : undefined)
  const annotations = hasAny(attributes) ? `${MARGIN}"annotations": ${formatJson(attributes, MARGIN)},` : ''
  out.text(`,\n  {${annotations}${MARGIN}"id": ${JSON.stringify(id)},${MARGIN}`)
  if (quality) {
    out.text('"qualities": "')
    writeEscaped(out, quality)
    out.text(`",${MARGIN}`)
  }
  out.text('"sequence": "')
  const start = out.length
  writeEscaped(out, edit.sequence ?? sequenceOf(batch, index))
  if (isLowerCase) lowerCase(out.bytes, start, out.length)
  out.text('"\n  }')
}

/** Letters as the inside of a JSON string. They stay bytes, since a chromosome may be longer than a string. */
function writeEscaped(out: ByteWriter, letters: Uint8Array): void {
  let start = 0
  for (let at = 0; at < letters.length; at++) {
    const code = letters[at]!
    const isQuoting = code === QUOTE || code === BACKSLASH
    if (!isQuoting && code >= SPACE && code < 0x80) continue
    out.write(letters, start, at)
    start = isQuoting ? at : at + 1
    out.byte(BACKSLASH)
    if (!isQuoting) out.text(`u${code.toString(16).padStart(4, '0')}`)
  }
  out.write(letters, start)
}
