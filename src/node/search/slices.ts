import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import { PolymericError } from '../../error.js'
import type { RecordBatch } from '../../format/batch.js'
import { detectFormat, openingOf } from '../../format/detect.js'
import { FastxScanner } from '../../format/fastx/scanner.js'
import { FASTA_MARK, FASTQ_MARK, NEWLINE, PLUS } from '../../format/bytes/ascii.js'
import { HEAD_BYTES } from '../../format/bytes/text.js'
import { attempt } from '../io-error.js'
import { STANDARD_STREAM, statInput } from '../source.js'

/**
 * A part of a plain FASTA or FASTQ file, for a thread to read by itself. A search does so little with each byte
 * that one reader could not keep even two threads busy.
 *
 * Where a slice ends is a guess, proved by parsing: if a slice begins with a record and is whole records, the next
 * begins with one too. A slice knows no line or record numbers.
 */
export interface Slice {
  readonly path: string
  /** The input's name, for reports. */
  readonly file: string
  readonly format: 'fasta' | 'fastq'
  readonly start: number
  readonly end: number
}

/** Enough to hide the cost of a request, and little enough for the scanner to keep its memory for the next. */
const SLICE_BYTES = 3 * 2 ** 20

/** A smaller file is done before a second thread is ready. */
const MIN_FILE_BYTES = 2 ** 22

/** The next record is looked for in a window that grows between these sizes: short reads, then long ones. */
const [FIRST_WINDOW, LAST_WINDOW] = [2 ** 11, 2 ** 21]

let scratch: Buffer | undefined

/** Lent until the next call. */
function readAt(descriptor: number, position: number, length: number): Buffer {
  if (!scratch || scratch.length < length) scratch = Buffer.allocUnsafeSlow(length)
  return scratch.subarray(0, readSync(descriptor, scratch, 0, length, position))
}

/** Only a file that needs no decoding, and begins with a record, can be cut. */
function formatOf(head: Uint8Array): Slice['format'] | undefined {
  const isPlain =
    (head[0] === FASTA_MARK || head[0] === FASTQ_MARK) && head[1] !== 0 && head.includes(NEWLINE)
  const format = isPlain ? detectFormat(openingOf(head)) : undefined
  return format === 'fasta' || format === 'fastq' ? format : undefined
}

/** Where a record seems to begin, or 0. Qualities may start with `@` too, but then no `+` comes two lines on. */
function recordStartIn(window: Buffer, format: Slice['format']): number {
  const nextLine = (at: number): number => window.indexOf(NEWLINE, at) + 1 || window.length
  for (let line = nextLine(0); line < window.length; line = nextLine(line)) {
    if (format === 'fasta' && window[line] === FASTA_MARK) return line
    if (format === 'fastq' && window[line] === FASTQ_MARK && window[nextLine(nextLine(line))] === PLUS)
      return line
  }
  return 0
}

function cutAfter(
  descriptor: number,
  position: number,
  size: number,
  format: Slice['format'],
): number | undefined {
  for (let length = FIRST_WINDOW; length <= LAST_WINDOW; length *= 4) {
    if (position + length >= size) return size
    const start = recordStartIn(readAt(descriptor, position, length), format)
    if (start > 0) return position + start
  }
  return undefined
}

/** The slices of a file, or none if it is to be streamed. They end in `undefined` if its rest cannot be cut. */
export function* slicesOf(file: string): Generator<Slice | undefined> {
  const stats = statInput(file)
  if (file === STANDARD_STREAM || !stats.isFile() || stats.size < MIN_FILE_BYTES) return
  const path = resolve(file)
  const descriptor = attempt('read', file, () => openSync(path, 'r'))
  try {
    const format = attempt('read', file, () => formatOf(readAt(descriptor, 0, HEAD_BYTES)))
    if (!format) return
    for (let start = 0; start < stats.size;) {
      const end = attempt('read', file, () => cutAfter(descriptor, start + SLICE_BYTES, stats.size, format))
      if (end === undefined) {
        if (start > 0) yield undefined
        return
      }
      yield { path, file, format, start, end }
      start = end
    }
  } finally {
    closeSync(descriptor)
  }
}

function readInto(room: Uint8Array, { path, file, start }: Slice): void {
  const descriptor = openSync(path, 'r')
  try {
    for (let done = 0; done < room.length;) {
      const length = readSync(descriptor, room, done, room.length - done, start + done)
      if (length === 0) throw new PolymericError('io_error', 'it shrank while it was being read', { file })
      done += length
    }
  } finally {
    closeSync(descriptor)
  }
}

/** Throws if the slice is not whole records, with a line that counts from its start. */
export function* readSlice(slice: Slice): Generator<RecordBatch> {
  const { file, format, start, end } = slice
  const scanner = new FastxScanner(format, { file })
  try {
    scanner.fill(end - start, (room) => attempt('read', file, () => readInto(room, slice)))
    yield* scanner.finish()
  } finally {
    scanner.close()
  }
}
