import { invalidArgument, requireInteger, type ErrorLocation } from '../error.js'
import { Field, fieldOf, locationOf, sequenceOf, type RecordBatch } from '../format/batch.js'
import type { ReadOptions } from '../format/read.js'
import { idOf } from '../format/record/row.js'
import type { Alphabet } from '../sequence/alphabets.js'
import type { Mismatch } from '../sequence/mismatch.js'
import { findInputs, readInputs, type InputPaths } from './input.js'
import { withOutputs } from './output.js'
import type { RunOptions } from './run-options.js'

/**
 * Options for {@link validateFiles}.
 *
 * @category Sequences
 */
export interface ValidateFilesOptions extends ReadOptions, Pick<RunOptions, 'signal' | 'onProgress'> {
  /** The letters that are allowed, all of them ASCII. */
  readonly alphabet: Alphabet
  /** Where to list the bad letters, a line each: file, record id, position and letter. `-` is standard output. */
  readonly output?: string | undefined
  /** The most lines to write there; by default, no limit. All bad letters are counted either way. */
  readonly maxListed?: number | undefined
}

/**
 * A bad letter in a file. `index` counts from 0 in the record's sequence, `line` is the record's first, and a byte that
 * is not visible ASCII is spelled as `0xC3`.
 *
 * @category Sequences
 */
export interface FileMismatch extends Mismatch, ErrorLocation {
  readonly file: string
  readonly id: string
}

/**
 * What {@link validateFiles} found. The files are valid if `badLetters` is 0.
 *
 * @category Sequences
 */
export interface ValidationSummary {
  readonly records: number
  readonly letters: number
  readonly badRecords: number
  readonly badLetters: number
  /** The first thousand, in order. */
  readonly mismatches: readonly FileMismatch[]
}

const KEPT_IN_REPORT = 1000
/** One batch of a file in the wrong alphabet has a million bad letters; their lines go out in smaller lots. */
const LISTED_AT_ONCE = 4096

const spell = (byte: number): string =>
  byte > 0x20 && byte < 0x7f
    ? String.fromCharCode(byte)
    : `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`

/** 1 for each byte that the alphabet lacks. */
function outsideOf(alphabet: Alphabet): Uint8Array {
  if (typeof alphabet !== 'string' || !/^[\0-\x7f]+$/.test(alphabet)) {
    throw invalidArgument('the alphabet of a file must be one or more ASCII characters')
  }
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(!alphabet.includes(String.fromCharCode(byte))))
}

function countOutside(outside: Uint8Array, bytes: Uint8Array, start: number, end: number): number {
  let count = 0
  for (let at = start; at < end; at++) count += outside[bytes[at]!]!
  return count
}

class Validator {
  readonly totals = { records: 0, letters: 0, badRecords: 0, badLetters: 0 }
  readonly #outside: Uint8Array
  /** How many more bad letters anybody wants to hear of. */
  #wanted: number
  #isRecordBad = false

  constructor(alphabet: Alphabet, wanted: number) {
    this.#outside = outsideOf(alphabet)
    this.#wanted = wanted
  }

  /** Adds a batch to the totals, and yields those of its bad letters that are wanted. */
  *check(batch: RecordBatch): Generator<FileMismatch> {
    const { totals } = this
    for (let row = 0; row < batch.count; row++) {
      const continues = row === 0 ? batch.continues : undefined
      if (!continues) {
        totals.records++
        this.#isRecordBad = false
      }
      const start = fieldOf(batch, row, Field.sequenceStart)
      const end = fieldOf(batch, row, Field.sequenceEnd)
      const bad = countOutside(this.#outside, batch.bytes, start, end)
      totals.letters += end - start
      if (bad === 0) continue
      totals.badLetters += bad
      if (!this.#isRecordBad) totals.badRecords++
      this.#isRecordBad = true
      if (this.#wanted > 0) yield* this.#list(batch, row, continues?.position ?? 0)
    }
  }

  *#list(batch: RecordBatch, row: number, position: number): Generator<FileMismatch> {
    const { line, record = batch.firstRecord + row + 1 } = locationOf(batch, row)
    const id = idOf(batch, row)
    const letters = sequenceOf(batch, row)
    for (let at = 0; at < letters.length && this.#wanted > 0; at++) {
      if (this.#outside[letters[at]!] === 0) continue
      this.#wanted--
      yield { file: batch.file, line, record, id, index: position + at, symbol: spell(letters[at]!) }
    }
  }
}

const cell = (text: string): string => text.replace(/[\t\r\n]/g, ' ')

/**
 * Checks every letter of sequence files against an alphabet, in memory that grows with neither the files nor the
 * length of a FASTA record. Bad letters are reported, not thrown; a file that cannot be read rejects.
 *
 * @category Sequences
 */
export async function validateFiles(
  paths: InputPaths,
  options: ValidateFilesOptions,
): Promise<ValidationSummary> {
  const { alphabet, output: path, maxListed = Infinity, signal } = options
  if (maxListed !== Infinity) requireInteger('maxListed', maxListed, 0)
  let unlisted = path === undefined ? 0 : maxListed
  const validator = new Validator(alphabet, Math.max(unlisted, KEPT_IN_REPORT))
  const inputs = findInputs(paths)
  const mismatches: FileMismatch[] = []

  await withOutputs({ inputs: inputs.paths, signal }, async (open) => {
    const output = path === undefined ? undefined : await open(path)
    const lines: string[] = []
    for await (const batch of readInputs(inputs, { ...options, overlap: 0 })) {
      for (const mismatch of validator.check(batch)) {
        const { file, id, index, symbol } = mismatch
        if (mismatches.length < KEPT_IN_REPORT) mismatches.push(mismatch)
        if (unlisted-- > 0) lines.push(`${cell(file)}\t${cell(id)}\t${index}\t${symbol}\n`)
        if (lines.length === LISTED_AT_ONCE) await output?.write(lines.splice(0).join(''))
      }
    }
    await output?.write(lines.join(''))
  })
  return { ...validator.totals, mismatches }
}
