import { invalidArgument, requireInteger } from '../../error.js'
import { type RecordBatch, sliceBatch } from '../../format/batch.js'
import type { ReadOptions } from '../../format/read.js'
import { pairFiles, pairNeighbours, singleReads } from '../../search/select/pairing.js'
import { type Reads, type Sampler, takeFirst } from '../../search/select/reads.js'
import type { SearchRequest } from '../../search/select/searcher.js'
import { findInputs, type InputPaths, readInputs } from '../input.js'
import type { RunOptions } from '../run-options.js'
import { inputName } from '../source.js'
import type { SliceRequest } from './job.js'
import { slicesOf } from './slices.js'

/** How the inputs of a search or a tally are read. */
export interface SearchInputOptions extends ReadOptions, RunOptions {
  /** Reads only this many records, or pairs, of each input. */
  readonly first?: number | undefined
  /** Files besides the inputs that no output may replace, such as those that the queries came from. */
  readonly protect?: readonly string[] | undefined
}

/** Where the mates of paired reads are. */
export interface MateOptions {
  /** The second mates: a file for each input, with as many records. */
  readonly mates?: InputPaths | undefined
  /** In each input, every first mate is followed by its second. */
  readonly interleaved?: boolean | undefined
}

/** Where to go on after slices were refused: in this input, past so many records. */
export interface Resumption {
  readonly source: number
  readonly records: number
}

export interface Course {
  /** May end each input early. */
  readonly sample: Sampler | undefined
  /** Whether the search can do without the numbers of lines and records. */
  readonly maySlice: boolean
  readonly resume: Resumption | undefined
}

/** The inputs of a search, each perhaps with a file of mates. */
export class Sources {
  readonly paths: readonly string[]
  readonly mates: readonly string[] | undefined
  /** The stored size of what will be read, if that is known. */
  readonly bytes: number | undefined
  readonly isPaired: boolean
  /** Every file that no output may replace. */
  readonly protected: readonly string[]
  /** The first input, once its start has been read. */
  #begun: AsyncIterable<RecordBatch> | undefined
  readonly #progress: { done: number; records: number }[] = []
  #done = 0
  #records = 0

  constructor(
    inputs: InputPaths,
    private readonly options: SearchInputOptions & MateOptions,
  ) {
    const { mates, interleaved = false, first, protect = [] } = options
    if (first !== undefined) requireInteger('the number of records to read', first, 1)
    if (mates !== undefined && interleaved) {
      throw invalidArgument('mates are either in files of their own or interleaved, not both')
    }
    const found = findInputs(inputs)
    this.paths = found.paths
    this.mates = mates === undefined ? undefined : findInputs(mates).paths
    if (this.mates && this.mates.length !== this.paths.length) {
      throw invalidArgument(
        `each input needs one file of mates, but there are ${this.paths.length} and ${this.mates.length}`,
      )
    }
    const all = this.mates ? findInputs([...this.paths, ...this.mates]) : found
    this.bytes = first === undefined ? all.bytes : undefined
    this.isPaired = mates !== undefined || interleaved
    this.protected = [...all.paths, ...protect]
  }

  get names(): string[] {
    return this.paths.map(inputName)
  }

  /** Runs `work` with the first batch, if there is one, which `requests` then gives again. */
  async withFirstBatch<T>(work: (first: RecordBatch | undefined) => Promise<T>): Promise<T> {
    if (this.paths.length === 0) return work(undefined)
    const rest = this.#batches(0)
    try {
      const next = await rest.next()
      this.#begun = (async function* () {
        if (!next.done) yield next.value
        yield* rest
      })()
      return await work(next.done ? undefined : next.value)
    } finally {
      await rest.return(undefined)
    }
  }

  /** The requests that remain of a run. */
  async *requests({ sample, maySlice, resume }: Course): AsyncGenerator<SearchRequest | SliceRequest> {
    const { first } = this.options
    for (let source = resume?.source ?? 0; source < this.paths.length; source++) {
      const isResumed = source === resume?.source
      if (maySlice && !isResumed && this.#isReadAsItIs && (yield* this.#slices(source))) continue
      const input = isResumed ? this.#restOf(resume) : this.#reads(source)
      const limited = first === undefined ? input : takeFirst(input, first)
      for await (const reads of sample?.(limited) ?? limited) yield { ...reads, source }
    }
  }

  /** Adds the progress in one file to that of the run. Mates are numbered after the inputs. */
  noteProgress(file: number, done: number, records: number): void {
    const before = this.#progress[file]
    this.#done += done - (before?.done ?? 0)
    this.#records += records - (before?.records ?? 0)
    this.#progress[file] = { done, records }
    this.options.onProgress?.({
      stage: 'reading',
      done: this.#done,
      total: this.bytes,
      records: this.#records,
    })
  }

  get #isReadAsItIs(): boolean {
    const { first, inputFormat, titleStyle, qualityEncoding, uToT } = this.options
    return !this.isPaired && (first ?? inputFormat ?? titleStyle ?? qualityEncoding ?? uToT) === undefined
  }

  /** Returns whether there were any. */
  *#slices(source: number): Generator<SliceRequest, boolean> {
    let isSliced = false
    for (const slice of slicesOf(this.paths[source]!)) {
      isSliced = true
      yield { source, slice }
    }
    return isSliced
  }

  async *#restOf({ source, records }: Resumption): AsyncGenerator<Reads> {
    for await (const batch of this.#batches(source)) {
      const start = Math.max(records - batch.firstRecord, 0)
      if (start < batch.count) yield { batches: [sliceBatch(batch, start, batch.count)], unitSize: 1 }
    }
  }

  #reads(source: number): AsyncIterable<Reads> {
    const batches = (source === 0 && this.#begun) || this.#batches(source)
    if (!this.mates) return (this.isPaired ? pairNeighbours : singleReads)(batches)
    const names = [this.paths[source]!, this.mates[source]!].map(inputName)
    return pairFiles([batches, this.#batches(this.paths.length + source)], names)
  }

  #batches(file: number): AsyncGenerator<RecordBatch> {
    const path = this.paths[file] ?? this.mates![file - this.paths.length]!
    return readInputs(
      { paths: [path], bytes: this.bytes },
      {
        ...this.options,
        alignments: this.options.alignments ?? 'stored',
        onProgress: ({ done, records }) => this.noteProgress(file, done, records),
      },
    )
  }
}
