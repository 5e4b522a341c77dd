import type { RecordWriteOptions } from '../../format/record/write-options.js'
import type { HitAnnotation, HitLogOptions, ReportLayout } from '../../search/report/options.js'
import type { PairOptions, SelectOptions } from '../../search/select/options.js'
import type { Compression } from '../compression/compress.js'
import type { SqliteOptions } from '../sqlite/options.js'
import type { MateOptions, SearchInputOptions } from './sources.js'

/**
 * Where records go, and how they look. `-` is standard output. A pair with only one file to go to is interleaved.
 */
export interface SearchOutputOptions extends RecordWriteOptions {
  /** For the selected records. With no output at all, they are only counted. */
  readonly output?: string | undefined
  readonly mateOutput?: string | undefined
  /** For all the other records. */
  readonly discarded?: string | undefined
  readonly mateDiscarded?: string | undefined
  /** A folder that gets a file for each query, with the selected records that match it. */
  readonly perQuery?: string | undefined
  /** A folder that gets a file for each input, in place of `output`. */
  readonly perInput?: string | undefined
  /** Of records. By default each file's name decides, and nothing else is compressed. */
  readonly compression?: Compression | undefined
  readonly compressionLevel?: number | undefined
  readonly annotate?: HitAnnotation | undefined
}

/**
 * What {@link searchFiles} takes.
 *
 * @category Searching
 */
export interface SearchFilesOptions
  extends
    SelectOptions,
    PairOptions,
    MateOptions,
    SearchInputOptions,
    SearchOutputOptions,
    HitLogOptions,
    SqliteOptions {
  /** A file for the tally of each k-mer, made in the same pass. */
  readonly kmerCounts?: string | undefined
  /**
   * `back_to_sequences` for titles and k-mer counts, `merkurio` for hit logs, `grepq` for sequences alone or
   * after their titles.
   */
  readonly layout?: Exclude<ReportLayout, 'tallyman'> | undefined
}
