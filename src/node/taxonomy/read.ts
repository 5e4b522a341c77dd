import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { PolymericError } from '../../error.js'
import { close, peek, type Chunks } from '../../format/bytes/chunks.js'
import { HEAD_BYTES, plainText } from '../../format/bytes/text.js'
import { describeOpening, openingOf } from '../../format/detect.js'
import { readBatches } from '../../format/read.js'
import { taxonomyOf, type Taxonomy } from '../../search/taxonomy/taxonomy.js'
import type { Tree } from '../../search/taxonomy/tree.js'
import { readBytes } from '../input.js'
import type { RunOptions } from '../run-options.js'
import { inputName, statInput, type SourceOptions } from '../source.js'
import { readTaxonomyCsv } from './csv.js'
import { readTaxonomicPaths } from './paths.js'
import { isTarHeader, readTar } from './tar.js'
import { DUMP_NAMES, TaxdumpReader, type DumpName } from './taxdump.js'

/**
 * Options of {@link readTaxonomy}.
 *
 * @category Taxonomy
 */
export interface ReadTaxonomyOptions extends Pick<RunOptions, 'signal'> {
  /** For annotated sequences: adds each record as a leaf of the rank `sequence`, with its id as the taxid. */
  readonly withLeaves?: boolean | undefined
}

function dumpsIn(folder: string): [DumpName, string][] {
  return DUMP_NAMES.flatMap((name) => {
    const file = [name, `${name}.gz`].map((entry) => join(folder, entry)).find(existsSync)
    return file ? [[name, file]] : []
  })
}

/** The files that `readTaxonomy` reads. */
export const taxonomyFiles = (path: string): string[] =>
  statInput(path).isDirectory() ? dumpsIn(path).map(([, file]) => file) : [path]

async function readFolder(folder: string, options: SourceOptions): Promise<Tree> {
  const reader = new TaxdumpReader(folder)
  for (const [name, file] of dumpsIn(folder)) await reader.read(name, readBytes(file, options), file)
  return reader.build()
}

async function readArchive(chunks: Chunks, file: string): Promise<Tree> {
  const reader = new TaxdumpReader(file)
  for await (const { name, contents } of readTar(chunks, file)) {
    const dump = DUMP_NAMES.find((known) => known === name)
    if (dump) await reader.read(dump, contents, `${file} (${name})`)
  }
  return reader.build()
}

function refusal(opening: string): string | undefined {
  if (/^\d+\t\|\t/.test(opening)) return 'this is one file of a taxdump; give its folder or archive'
  const isBinary = /[\0-\x08\x0e-\x1a]/.test(opening)
  return isBinary || opening.startsWith('<')
    ? `not a taxonomy: it looks like ${describeOpening(opening)}`
    : undefined
}

async function readFile(path: string, { signal, withLeaves = false }: ReadTaxonomyOptions): Promise<Tree> {
  const file = inputName(path)
  const [start, bytes] = await peek(readBytes(path, { signal }), HEAD_BYTES)
  try {
    if (isTarHeader(start)) return await readArchive(bytes, file)
    const [head, text] = await peek(await plainText(bytes), HEAD_BYTES)
    const opening = openingOf(head)
    if (/^[>@]/.test(opening)) return await readTaxonomicPaths(readBatches(text, { file }), file, withLeaves)
    const reason = refusal(opening)
    if (reason) throw new PolymericError('unknown_format', reason, { file })
    const stem = /^[^.]+/.exec(basename(file))?.[0] ?? 'taxon'
    return await readTaxonomyCsv(text, file, stem.replace(/[\s:]/g, '_'))
  } finally {
    await close(bytes)
  }
}

/**
 * Loads an NCBI taxdump (a folder or a tar archive), a CSV table of taxa, or sequences with `taxonomic_path`
 * attributes. The content tells which, and files may be compressed.
 *
 * @category Taxonomy
 */
export async function readTaxonomy(path: string, options: ReadTaxonomyOptions = {}): Promise<Taxonomy> {
  return taxonomyOf(
    await (statInput(path).isDirectory() ? readFolder(path, options) : readFile(path, options)),
  )
}
