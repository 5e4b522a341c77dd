import { invalidArgument, requireInteger } from '../../error.js'
import type { RecordBatch } from '../../format/batch.js'
import type { ReadOptions } from '../../format/read.js'
import { pairFiles, pairNeighbours, singleReads } from '../../search/select/pairing.js'
import { type Reads, type Sampler, takeFirst } from '../../search/select/reads.js'
import type { SearchRequest } from '../../search/select/searcher.js'
import { findInputs, type InputPaths, readInputs } from '../input.js'
import type { RunOptions } from '../run-options.js'
import { inputName } from '../source.js'

/**
 * How the inputs of a search or a tally are read.
 *
 * @category Searching
 */
export interface SearchInputOptions extends ReadOptions, RunOptions {
  /** Reads only this many records, or pairs, of each input. */
  readonly first?: number | undefined
  /** Files besides the inputs that no output may replace, such as those that the queries came from. */
  readonly protect?: readonly string[] | undefined
}

/**
 * Where the mates of paired reads are.
 *
 * @category Searching
 */
export interface MateOptions {
  /** The second mates: a file for each input, with as many records. */
  readonly mates?: InputPaths | undefined
  /** In each input, every first mate is followed by its second. */
  readonly interleaved?: boolean | undefined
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
    const rest = this.#batches(this.paths[0]!)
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

  /** `sample` may end each input early. */
  async *requests(sample?: Sampler): AsyncGenerator<SearchRequest> {
    const { first } = this.options
    for (let source = 0; source < this.paths.length; source++) {
      const input = first === undefined ? this.#reads(source) : takeFirst(this.#reads(source), first)
      for await (const reads of sample?.(input) ?? input) yield { ...reads, source }
    }
  }

  #reads(source: number): AsyncIterable<Reads> {
    const path = this.paths[source]!
    const mate = this.mates?.[source]
    const batches = (source === 0 && this.#begun) || this.#batches(path)
    if (mate !== undefined) return pairFiles([batches, this.#batches(mate)], [path, mate].map(inputName))
    return (this.isPaired ? pairNeighbours : singleReads)(batches)
  }

  /** Two files may be read at once, so the progress of each is added to that of the run. */
  #batches(path: string): AsyncGenerator<RecordBatch> {
    let before = { done: 0, records: 0 }
    return readInputs(
      { paths: [path], bytes: this.bytes },
      {
        ...this.options,
        alignments: this.options.alignments ?? 'stored',
        onProgress: (progress) => {
          this.#done += progress.done - before.done
          this.#records += progress.records - before.records
          before = progress
          this.options.onProgress?.({ ...progress, done: this.#done, records: this.#records })
        },
      },
    )
  }
}
