import { basename } from 'node:path'
import { MAGIC } from '../count/table/file/layout.js'
import { invalidArgument, PolymericError } from '../error.js'
import { Field, fieldOf, locationOf, sequenceOf, titleOf } from '../format/batch.js'
import { type Chunks, peek, startsWith } from '../format/bytes/chunks.js'
import { decodeText } from '../format/bytes/encoding.js'
import { chunksOf } from '../format/bytes/source.js'
import { readBatches } from '../format/read.js'
import { DEFAULT_K } from '../packed/kmer/value.js'
import { kmerQueryOf } from '../search/query/constructors.js'
import { KmerSourceBuilder } from '../search/query/kmer-source.js'
import {
  checkListOptions,
  type QueryList,
  type QueryListOptions,
  queryOfSequence,
} from '../search/query/list.js'
import { parseQueries } from '../search/query/parse.js'
import type { KmerQuery, KmerQueryOptions, Query } from '../search/query/query.js'
import { findInputs, type InputPaths, readBytes, readText } from './input.js'
import type { RunOptions } from './run-options.js'
import { inputName } from './source.js'

/** The reads of a FASTQ file, each a query named by its title. */
async function queriesInFastq(
  text: string,
  options: QueryListOptions & { file: string },
): Promise<QueryList> {
  const queries: Query[] = []
  for await (const batch of readBatches(chunksOf(text), { file: options.file })) {
    for (let index = 0; index < batch.count; index++) {
      const labels = { name: decodeText(titleOf(batch, index)), location: locationOf(batch, index) }
      queries.push(queryOfSequence(decodeText(sequenceOf(batch, index)), labels, options))
    }
  }
  return { queries, predicates: {} }
}

/**
 * Reads a pattern file, compressed or not: a pattern on each line, FASTA, FASTQ, or grepq's JSON.
 *
 * @category Searching
 */
export async function readQueries(
  path: string,
  options: Omit<QueryListOptions, 'file'> = {},
): Promise<QueryList> {
  checkListOptions(options)
  const text = await readText(path)
  const named = { ...options, file: inputName(path) }
  if (/^\s*@/.test(text)) return queriesInFastq(text, named)
  const list = parseQueries(text, named)
  if (list._tag === 'Right') return list.right
  throw new PolymericError(list.left._tag, list.left.reason, list.left)
}

async function addSequences(builder: KmerSourceBuilder, chunks: Chunks, file: string): Promise<void> {
  for await (const batch of readBatches(chunks, { file })) {
    for (let index = 0; index < batch.count; index++) {
      builder.add(
        batch.bytes,
        fieldOf(batch, index, Field.sequenceStart),
        fieldOf(batch, index, Field.sequenceEnd),
      )
    }
  }
}

/**
 * One set of k-mers from sequence files, which are cut into windows, or from `.kmers` tables. It is named after
 * the first path unless given a name.
 *
 * @category Searching
 */
export async function readKmerQuery(
  paths: InputPaths,
  options: KmerQueryOptions & Pick<RunOptions, 'signal' | 'onWarning'> = {},
): Promise<KmerQuery> {
  const { k, minEntropy, signal, onWarning } = options
  let builder: KmerSourceBuilder | undefined
  for (const path of findInputs(paths).paths) {
    const [head, chunks] = await peek(readBytes(path, { signal }), MAGIC.length)
    if (startsWith(head, MAGIC)) {
      const { openStored } = await import('./tables/open.js')
      const { addTable } = await import('../search/query/kmer-table.js')
      const table = await openStored(path, chunks)
      addTable((builder ??= new KmerSourceBuilder(k ?? table.shape.k, minEntropy)), table)
    } else {
      await addSequences(
        (builder ??= new KmerSourceBuilder(k ?? DEFAULT_K, minEntropy)),
        chunks,
        inputName(path),
      )
    }
  }
  if (!builder) throw invalidArgument('a set of k-mers needs at least one file')

  const file = inputName([paths].flat()[0]!)
  const source = builder.finish()
  if (source.windows === 0) onWarning?.(`${file} yields no ${source.k}-mer, so nothing can match it`)
  return kmerQueryOf(source, {
    name: options.name ?? basename(file),
    strand: options.strand,
    location: { file },
  })
}
