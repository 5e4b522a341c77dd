import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs'
import { resolve } from 'node:path'
import type { KmerAlphabet, StrandMode } from '../../count/shape.js'
import { requireExpected, type ExpectedTable } from '../../count/table/expect.js'
import { HEADER_BYTES, MAGIC } from '../../count/table/file/layout.js'
import { accessTo, parseTable, requireTableHeader, type RandomAccess } from '../../count/table/file/parse.js'
import type { StoredTable } from '../../count/table/file/stored.js'
import type { AnyKmerTable, KmerTable } from '../../count/table/table.js'
import { storedOf, tableOf } from '../../count/table/value.js'
import { PolymericError } from '../../error.js'
import { close, concatBytes, peek, startsWith, type Chunks } from '../../format/bytes/chunks.js'
import { formatBytes } from '../../limits.js'
import { readBytes } from '../input.js'
import { attempt } from '../io-error.js'
import { inputName, STANDARD_STREAM, statInput } from '../source.js'

/** A table from a pipe or a compressed file is held in one array. */
const MAX_STREAMED_BYTES = 2 ** 31

export const identityOf = ({ ino, size, mtimeMs }: Stats): string => `${ino}:${size}:${mtimeMs}`

/** Opens the file for each read: a merge of hundreds of tables then holds none open, and a table needs no closing. */
function accessToFile(path: string, stats: Stats): RandomAccess {
  const absolute = resolve(path)
  const changed = () =>
    new PolymericError('io_error', 'the table was changed while it was in use', { file: path })
  const read = (position: number, target: Uint8Array): void => {
    const descriptor = openSync(absolute, 'r')
    try {
      if (identityOf(fstatSync(descriptor)) !== identityOf(stats)) throw changed()
      for (let done = 0; done < target.length;) {
        const length = readSync(descriptor, target, done, target.length - done, position + done)
        if (length === 0) throw changed()
        done += length
      }
    } finally {
      closeSync(descriptor)
    }
  }
  return {
    file: path,
    byteLength: stats.size,
    read: (position, target) => attempt('read', path, () => read(position, target)),
  }
}

/** A read up to this long brings in its surroundings: as much again before it, and twice as much after. */
const SHORT_READ_BYTES = 2 ** 14

/** A small table has a thousand tiny slices, each read from its index backwards; opening it for each would dominate. */
function withReadAhead(access: RandomAccess): RandomAccess {
  const buffer = new Uint8Array(Math.min(4 * SHORT_READ_BYTES, access.byteLength))
  let start = Infinity
  const read = (position: number, target: Uint8Array): void => {
    if (target.length > SHORT_READ_BYTES) {
      access.read(position, target)
      return
    }
    if (position < start || position + target.length > start + buffer.length) {
      const from = Math.min(Math.max(position - SHORT_READ_BYTES, 0), access.byteLength - buffer.length)
      start = Infinity
      access.read(from, buffer)
      start = from
    }
    target.set(buffer.subarray(position - start, position - start + target.length))
  }
  return { ...access, read }
}

async function accessToStream(path: string, source: Chunks): Promise<RandomAccess> {
  const file = inputName(path)
  const [head, chunks] = await peek(source, HEADER_BYTES)
  try {
    requireTableHeader(head, file)
    const parts: Uint8Array[] = []
    let length = 0
    for await (const chunk of chunks) {
      if ((length += chunk.length) > MAX_STREAMED_BYTES) {
        const reason = `a table above ${formatBytes(MAX_STREAMED_BYTES)} must be read from an uncompressed file`
        throw new PolymericError('limit_exceeded', reason, { file })
      }
      parts.push(new Uint8Array(chunk))
    }
    return accessTo(concatBytes(parts), file)
  } finally {
    await close(chunks)
  }
}

/** `peeked` is the input's uncompressed bytes from their start, if the caller has begun to read them. */
export async function openStored(path: string, peeked?: Chunks): Promise<StoredTable> {
  const stats = statInput(path)
  if (path !== STANDARD_STREAM && stats.isFile() && stats.size >= MAGIC.length) {
    const access = withReadAhead(accessToFile(path, stats))
    const head = new Uint8Array(MAGIC.length)
    access.read(0, head)
    if (startsWith(head, MAGIC)) {
      if (peeked) await close(peeked)
      return parseTable(access)
    }
  }
  return parseTable(await accessToStream(path, peeked ?? readBytes(path)))
}

/**
 * Opens a `.kmers` file, and reads only its header and trailer. The rest is read and checked when it is needed, so the
 * file must stay as it is while the table is in use; there is nothing to close. A pipe or a compressed file is read
 * into memory.
 *
 * @category Tables
 */
export async function openTable<
  K extends number = number,
  A extends KmerAlphabet = KmerAlphabet,
  S extends StrandMode = StrandMode,
>(
  path: string,
  expected: ExpectedTable<K, A, S> = {},
): Promise<KmerTable<NoInfer<K>, NoInfer<A>, NoInfer<S>>> {
  return tableOf(requireExpected(await openStored(path), expected))
}

/**
 * A table, or the path of a `.kmers` file; `-` is standard input.
 *
 * @category Tables
 */
export type TableSource = AnyKmerTable | string

export async function openSources(sources: readonly TableSource[]): Promise<StoredTable[]> {
  const tables: StoredTable[] = []
  for (const source of sources)
    tables.push(typeof source === 'string' ? await openStored(source) : storedOf(source))
  return tables
}

export const openSource = async (source: TableSource): Promise<StoredTable> =>
  (await openSources([source]))[0]!

/** The files that tables are read from, which must not be written. */
export const filesOf = (tables: readonly StoredTable[]): string[] =>
  tables.flatMap(({ source: { file } }) =>
    file === inputName(STANDARD_STREAM) ? STANDARD_STREAM : (file ?? []),
  )
