import { PolymericError } from '../../error.js'
import { createFastxKernel, FAULTS, type FastxExports, Scan, SCAN_LENGTH } from '../../kernel/fastx.js'
import type { Kernel } from '../../kernel/kernel.js'
import { formatBytes, LIMITS } from '../../limits.js'
import { Field, FIELD_COUNT, type RecordBatch, sequenceOf, titleOf } from '../batch.js'
import { faultError } from './faults.js'

/** Large enough that handing a batch to a thread costs little, small enough to stay in the cache. */
const BATCH_BYTES = 2 ** 20
const MAX_ROWS = 2 ** 15

/** More input than this at once means a long record, whose memory grows in large steps and is not kept. */
const USUAL_BYTES = 2 ** 22

/** Line feeds after the input, on which the kernel's searches stop. */
const SENTINEL_BYTES = 64
const LF = 0x0a
const FASTA_MARK = 0x3e

export interface ScanOptions {
  readonly file: string
  readonly overlap?: number | undefined
  readonly batchBytes?: number | undefined
}

/** A long record of which only the first pieces have been handed out. */
interface OpenRecord {
  readonly title: Uint8Array
  readonly line: number
  /** The letters that the next piece starts with, and where in the sequence they stand. */
  readonly tail: Uint8Array
  readonly position: number
  readonly insideLine: number
}

/** Reading thousands of small files should not make thousands of memories. */
let spareKernel: Kernel<FastxExports> | undefined

/** Cuts FASTA or FASTQ text, pushed in chunks of any size, into batches of records. */
export class FastxScanner {
  readonly #format: 'fasta' | 'fastq'
  readonly #options: ScanOptions
  readonly #batchBytes: number
  readonly #kernel = spareKernel ?? createFastxKernel()
  readonly #rows = this.#kernel.reserve(MAX_ROWS * FIELD_COUNT * 4)
  readonly #input = this.#kernel.reserve(0)
  #length = 0
  /** The length at which the next scan is due. */
  #due: number
  #line = 1
  #records = 0
  #open: OpenRecord | undefined

  constructor(format: 'fasta' | 'fastq', options: ScanOptions) {
    spareKernel = undefined
    this.#format = format
    this.#options = options
    this.#due = this.#batchBytes = options.batchBytes ?? BATCH_BYTES
  }

  *push(chunk: Uint8Array): Generator<RecordBatch> {
    for (let offset = 0; offset < chunk.length;) {
      const part = chunk.subarray(offset, offset + Math.min(this.#due - this.#length, this.#batchBytes))
      offset += part.length
      this.#extend(part.length).set(part)
      if (this.#length >= this.#due || this.#mayEndLongRecord(part.length)) yield* this.#scan(false)
    }
  }

  /** Takes input without a copy: `read` must fill the room that it is given. The next scan is that of `finish`. */
  fill(length: number, read: (room: Uint8Array) => void): void {
    read(this.#extend(length))
  }

  *finish(): Generator<RecordBatch> {
    const last = this.#kernel.bytes(this.#input + this.#length - 1, 1)[0]
    if (this.#length === 0 || last !== LF) this.#extend(1).fill(LF)
    yield* this.#scan(true)
  }

  /** Gives up the memory that batches lie in. */
  close(): void {
    const hasGrown = this.#kernel.exports.memory.buffer.byteLength > 3 * USUAL_BYTES
    this.#kernel.release(this.#rows)
    if (!hasGrown) spareKernel = this.#kernel
  }

  /** Lengthens the input, and gives the new part. */
  #extend(added: number): Uint8Array {
    const length = this.#length + added
    if (length > LIMITS.recordBytes + this.#batchBytes) {
      const reason = `a record may be at most ${formatBytes(LIMITS.recordBytes)} long`
      throw new PolymericError('limit_exceeded', reason, { file: this.#options.file, line: this.#line })
    }
    // Room for the input and for a joined copy of it, in steps, since growing a memory is slow.
    const carried = this.#open ? this.#open.title.length + this.#open.tail.length : 0
    const step = length > USUAL_BYTES ? 32 * BATCH_BYTES : BATCH_BYTES
    this.#kernel.release(this.#input)
    this.#kernel.reserve(Math.ceil((2 * length + carried + 2 * SENTINEL_BYTES) / step) * step)
    this.#length = length
    return this.#kernel.bytes(this.#input + length - added, added)
  }

  /** Spares a chromosome from waiting in memory until as much again has arrived. */
  #mayEndLongRecord(arrived: number): boolean {
    if (this.#format !== 'fasta' || this.#due === this.#batchBytes) return false
    const end = this.#input + this.#length
    return this.#kernel.exports.holdsByte(end - arrived, end, FASTA_MARK) !== 0
  }

  *#scan(isFinal: boolean): Generator<RecordBatch> {
    let count: number
    do {
      const open = this.#open
      const firstLine = open?.line ?? this.#line
      const scan = this.#runKernel(isFinal, firstLine)
      const read = (place: number): number => scan[place]!
      const line = firstLine + read(Scan.line)
      count = read(Scan.count)
      const fault = FAULTS[read(Scan.fault)]
      const isUnfinished = !fault && read(Scan.insideRecord) === 1
      const batch: RecordBatch = {
        format: this.#format,
        file: this.#options.file,
        bytes: this.#kernel.bytes(this.#input, read(Scan.joined) - this.#input),
        offsets: this.#kernel.view(Uint32Array, this.#rows, count * FIELD_COUNT),
        count,
        firstRecord: this.#records,
        firstLine,
        ...(open && { continues: { position: open.position, repeated: open.tail.length } }),
        ...(isUnfinished && { unfinished: true }),
      }
      this.#open = isUnfinished ? this.#keepOpen(batch, read(Scan.insideLine)) : undefined
      if (count > 0) yield batch
      if (fault) throw faultError(fault, read(Scan.expected), read(Scan.found), { file: batch.file, line })

      this.#records += isUnfinished ? count - 1 : count
      this.#line = line
      const consumed = read(Scan.consumed) - this.#input
      this.#kernel.bytes(this.#input, this.#length).copyWithin(0, consumed)
      this.#length -= consumed
    } while (count === MAX_ROWS)
    // Doubling keeps the rescans of a long record linear in its length.
    this.#due = Math.max(this.#batchBytes, 2 * this.#length)
  }

  #runKernel(isFinal: boolean, firstLine: number): Uint32Array {
    const kernel = this.#kernel
    const open = this.#open
    const end = this.#input + this.#length
    kernel.bytes(end, SENTINEL_BYTES).fill(LF)
    let joined = end + SENTINEL_BYTES
    if (open) {
      const row = kernel.view(Uint32Array, this.#rows, FIELD_COUNT).fill(0)
      row[Field.titleStart] = joined - this.#input
      row[Field.titleEnd] = joined - this.#input + open.title.length
      for (const carried of [open.title, open.tail]) {
        kernel.bytes(joined, carried.length).set(carried)
        joined += carried.length
      }
    }

    const scan = kernel.view(Uint32Array, kernel.exports.scanAddress(), SCAN_LENGTH).fill(0)
    scan[Scan.start] = scan[Scan.consumed] = this.#input
    scan[Scan.end] = end
    scan[Scan.rows] = this.#rows
    scan[Scan.joined] = joined
    scan[Scan.isFinal] = Number(isFinal)
    scan[Scan.maxRows] = MAX_ROWS
    scan[Scan.maxTitle] = LIMITS.titleBytes
    scan[Scan.line] = this.#line - firstLine
    scan[Scan.repeated] = open?.tail.length ?? 0
    scan[Scan.insideRecord] = Number(open !== undefined)
    scan[Scan.insideLine] = open?.insideLine ?? 0
    scan[Scan.mayCut] = Number(this.#options.overlap !== undefined)
    if (this.#format === 'fasta') kernel.exports.scanFasta()
    else kernel.exports.scanFastq()
    return scan
  }

  /** An unfinished record is always alone in its batch. */
  #keepOpen(piece: RecordBatch, insideLine: number): OpenRecord {
    const letters = sequenceOf(piece, 0)
    const passed = Math.max(0, letters.length - (this.#options.overlap ?? 0))
    return {
      title: this.#open?.title ?? titleOf(piece, 0).slice(),
      line: piece.firstLine + piece.offsets[Field.line]!,
      tail: letters.slice(passed),
      position: (piece.continues?.position ?? 0) + passed,
      insideLine,
    }
  }
}
