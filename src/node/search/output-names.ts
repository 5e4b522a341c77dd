import { basename } from 'node:path'
import type { AlignmentFormat } from '../../format/alignment/layout.js'
import { withoutCompression } from '../../format/names.js'
import { formatOfName, type OutputFormat } from '../../format/record/write-options.js'
import type { Query } from '../../search/query/query.js'
import { distinctStems, safeStem } from '../../search/report/file-names.js'
import type { Compression } from '../compression/compress.js'
import { STANDARD_STREAM } from '../source.js'

const COMPRESSED: Record<Compression, string> = { none: '', gzip: '.gz', bgzf: '.gz', zstd: '.zst' }

/** What the files in a folder will hold. */
export interface Contents {
  readonly format: Exclude<OutputFormat, 'original'> | AlignmentFormat
  readonly compression: Compression | undefined
}

function nameOf(stem: string, { format, compression = 'none' }: Contents, preferred = ''): string {
  const usual = format === 'sequence' || format === 'id-sequence' ? '.txt' : `.${format}`
  return (
    stem +
    (formatOfName(preferred) === format ? preferred : usual) +
    (format === 'bam' ? '' : COMPRESSED[compression])
  )
}

/** The files of each query: one, or one for each mate. */
export const queryFileNames = (
  queries: readonly Query[],
  hasMates: boolean,
  contents: Contents,
): string[][] =>
  distinctStems(queries.map(({ name }) => safeStem(name))).map((stem) =>
    (hasMates ? ['_R1', '_R2'] : ['']).map((mate) => nameOf(stem + mate, contents)),
  )

/** Base names, with a number added where inputs from different folders share one. */
export const distinctBaseNames = (paths: readonly string[]): string[] => distinctStems(paths.map(baseNameOf))

const baseNameOf = (path: string): string => (path === STANDARD_STREAM ? 'stdin' : basename(path))

/** The stem, and the extension of a format, before that of any compression. */
const NAME_PARTS = /^(.+?)(\.(?:f[a-z]{1,4}|[sb]am|gb[a-z]*|embl|csv|txt))?$/is

/** Names a file after each input. It keeps the input's extension if that suits what it holds. */
export function inputFileNamer(paths: readonly string[]): (place: number, contents: Contents) => string {
  const parts = paths.map((path) => NAME_PARTS.exec(withoutCompression(baseNameOf(path)))!)
  const stems = distinctStems(parts.map(([, stem]) => stem!))
  return (place, contents) => nameOf(stems[place]!, contents, parts[place]![2])
}
