import { PolymericError } from '../../error.js'
import { VERSION } from '../../version.js'
import type { RecordBatch } from '../batch.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { decodeLatin1, writeText } from '../bytes/encoding.js'
import { uint32At, writeInteger } from '../bytes/integers.js'
import { damaged } from '../damage.js'
import { ALIGNMENT_LIMITS } from './fault.js'
import { type AlignmentFormat, MAX_INT32, SIZE_BYTES } from './layout.js'
import { BAM_SIGNATURE } from './signatures.js'

export interface Reference {
  readonly name: string
  readonly length: number
}

/** Plain data. Its strings have one character for each byte, so any code page leaves as it came. */
export interface AlignmentHeader {
  readonly format: AlignmentFormat
  readonly file: string
  readonly text: string
  /** BAM's own list, which its records refer to by position. SAM has only its `@SQ` lines. */
  readonly references?: readonly Reference[]
}

const PROGRAM = 'polymeric'

/** The header on the first batch of a SAM or BAM input. */
export function headerOf({ format, file, header = new Uint8Array(0) }: RecordBatch): AlignmentHeader {
  if (format !== 'bam') return { format: 'sam', file, text: decodeLatin1(header) }
  let at = BAM_SIGNATURE.length
  const readNumber = (): number => uint32At(header, (at += SIZE_BYTES) - SIZE_BYTES)
  const readText = (): string => {
    const length = readNumber()
    const bytes = header.subarray(at, (at += length))
    return decodeLatin1(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes)
  }
  const text = readText()
  const references = Array.from({ length: readNumber() }, () => ({ name: readText(), length: readNumber() }))
  return { format, file, text, references }
}

/** Each line that is not blank, without its end, and its number. */
function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1
    const line = text.slice(start, text[end - 2] === '\r' ? end - 2 : end - 1)
    if (/[^\0- ]/.test(line)) yield [line, number]
    start = end
  }
}

function valueIn(line: string, tag: string): string | undefined {
  const start = line.indexOf(`\t${tag}:`) + 1
  if (start === 0) return undefined
  const end = line.indexOf('\t', start)
  return line.slice(start + tag.length + 1, end < 0 ? undefined : end)
}

export function referencesOf({ references, text, file }: AlignmentHeader): readonly Reference[] {
  if (references) return references
  const found = new Map<string, Reference>()
  for (const [line, number] of linesOf(text)) {
    if (!line.startsWith('@SQ\t')) continue
    const refuse = (reason: string, tag = 'malformed_input'): never => {
      throw new PolymericError(tag, reason, { file, line: number })
    }
    const name = valueIn(line, 'SN') || refuse('this @SQ line has no name (SN)')
    const length = Number(/^\d+ *$/.exec(valueIn(line, 'LN') ?? '')?.[0])
    if (!(length <= MAX_INT32)) refuse(`this @SQ line needs a length (LN) of at most ${MAX_INT32} for BAM`)
    if (found.has(name)) refuse('an earlier @SQ line has the same name')
    if (found.size === ALIGNMENT_LIMITS.references)
      refuse(`there may be at most ${found.size} references`, 'limit_exceeded')
    found.set(name, { name, length })
  }
  return [...found.values()]
}

/** Its ID is new to the header, and it follows the last program that no other follows. */
function programLine(programs: readonly string[], commandLine: string | undefined): string {
  const ids = new Set(programs.map((line) => valueIn(line, 'ID')))
  const followed = new Set(programs.map((line) => valueIn(line, 'PP')))
  let id = PROGRAM
  for (let run = 1; ids.has(id); run++) id = `${PROGRAM}.${run}`
  const previous = [...ids].findLast((other) => other && !followed.has(other))
  const command =
    commandLine && decodeLatin1(new TextEncoder().encode(commandLine.replace(/[\0-\x1f\x7f]/g, ' ')))
  return [
    '@PG',
    `ID:${id}`,
    `PN:${PROGRAM}`,
    previous && `PP:${previous}`,
    `VN:${VERSION}`,
    command && `CL:${command}`,
  ]
    .filter(Boolean)
    .join('\t')
}

function writeSamText(
  out: ByteWriter,
  header: AlignmentHeader,
  format: AlignmentFormat,
  commandLine?: string,
): void {
  const writeLine = (line: string): void => writeText(out, `${line}\n`, true)
  const programs: string[] = []
  let listsReferences = false
  for (const [line] of linesOf(header.text)) {
    if (format === 'sam' && !line.startsWith('@')) {
      throw damaged('BAM', header.file, 'a line of its header does not start with @')
    }
    if (line.startsWith('@PG\t')) programs.push(line)
    listsReferences ||= line.startsWith('@SQ\t')
    writeLine(line)
  }
  for (const { name, length } of format === 'sam' ? (header.references ?? []) : []) {
    if (!/^[^\0-\x1f]+$/.test(name)) {
      throw damaged('BAM', header.file, "a reference's name is empty, or holds a control character")
    }
    if (!listsReferences) writeLine(`@SQ\tSN:${name}\tLN:${length}`)
  }
  writeLine(programLine(programs, commandLine))
}

/** The header of an output: that of the input, and a last `@PG` line of ours. */
export function encodeHeader(
  header: AlignmentHeader,
  format: AlignmentFormat,
  commandLine?: string,
): Uint8Array {
  const text = new ByteWriter()
  writeSamText(text, header, format, commandLine)
  if (format === 'sam') return text.view()
  const references = referencesOf(header)
  const out = new ByteWriter()
  out.write(Uint8Array.from(BAM_SIGNATURE))
  writeInteger(out, text.length, SIZE_BYTES)
  out.write(text.view())
  writeInteger(out, references.length, SIZE_BYTES)
  for (const { name, length } of references) {
    writeInteger(out, name.length + 1, SIZE_BYTES)
    writeText(out, `${name}\0`, true)
    writeInteger(out, length, SIZE_BYTES)
  }
  return out.view()
}
