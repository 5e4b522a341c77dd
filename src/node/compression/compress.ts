import { availableParallelism } from 'node:os'
import { invalidArgument, requireInteger } from '../../error.js'
import { BlockSink, type BlockEncoder, type ByteSink } from './block-sink.js'

export type { ByteSink }

/**
 * How an output is compressed. BGZF is gzip in small blocks, as BAM and `bgzip` use it.
 *
 * @category Running
 */
export type Compression = 'none' | 'gzip' | 'bgzf' | 'zstd'

export interface CompressOptions {
  /** From 0 to 9 for gzip and BGZF, from 1 to 19 for zstd. */
  readonly level?: number | undefined
  /** How many blocks are compressed at once. It never changes the bytes. */
  readonly threads?: number | undefined
}

const BY_EXTENSION = new Map<string, Compression>([
  ['.gz', 'gzip'],
  ['.gzip', 'gzip'],
  ['.bgz', 'bgzf'],
  ['.bgzf', 'bgzf'],
  ['.zst', 'zstd'],
  ['.zstd', 'zstd'],
])

const READ_ONLY = new Map([
  ['.bz2', 'bzip2'],
  ['.xz', 'xz'],
])

/** Plain text under such a name would fail only when someone tries to unpack it. */
const ARCHIVE = /^\.(?:zip|7z|lz4|lzma|rar|tar|tgz|xlsx?)$/

/** The compression that a name asks for, and the name that is left to tell the format: `a.bam` stays whole. */
export function compressionOfName(path: string): { compression: Compression; stem: string } {
  const extension = /\.[a-z0-9]+$/i.exec(path)?.[0].toLowerCase() ?? ''
  const program = READ_ONLY.get(extension)
  if (program) {
    throw invalidArgument(
      `cannot write ${path}: ${program} is read but not written; use .gz or .zst, or pipe the output to ${program}`,
    )
  }
  if (ARCHIVE.test(extension)) throw invalidArgument(`cannot write ${path} as ${extension}; use .gz or .zst`)
  if (extension === '.bam') return { compression: 'bgzf', stem: path }
  const compression = BY_EXTENSION.get(extension)
  return compression
    ? { compression, stem: path.slice(0, -extension.length) }
    : { compression: 'none', stem: path }
}

async function encoderFor(
  compression: 'gzip' | 'bgzf' | 'zstd',
  level: number | undefined,
): Promise<BlockEncoder> {
  if (compression === 'zstd') return (await import('./write-zstd.js')).zstdEncoder(level)
  const { bgzfEncoder, gzipEncoder } = await import('./write-gzip.js')
  return compression === 'gzip' ? gzipEncoder(level) : bgzfEncoder(level)
}

/** A sink that compresses into `sink`. Ending it ends `sink`. */
export async function compressInto(
  sink: ByteSink,
  compression: Compression,
  { level, threads = availableParallelism() }: CompressOptions = {},
): Promise<ByteSink> {
  if (compression === 'none') return sink
  return new BlockSink(sink, await encoderFor(compression, level), requireInteger('threads', threads, 1))
}
