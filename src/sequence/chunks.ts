import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { requireInteger } from '../error.js'
import { indivisibleLength, type Chunked, type Chunks, type IndivisibleLength } from './polymeric.js'

/** Cuts `length` positions into chunks of `k`, each made by `chunkAt` only when it is asked for. */
export function chunked<Chunk, Data>(
  length: number,
  k: number,
  chunkAt: (start: number, end: number) => Chunk,
  data: Data,
): Either<IndivisibleLength, Chunked<Chunk, Data>> {
  if (length % requireInteger('k', k, 1) !== 0) return left(indivisibleLength(length, k))
  const chunks: Chunks<Chunk> = {
    length: length / k,
    map: (f) => Array.from({ length: length / k }, (_, i) => f(chunkAt(i * k, (i + 1) * k), i)),
    *[Symbol.iterator]() {
      for (let start = 0; start < length; start += k) yield chunkAt(start, start + k)
    },
  }
  return right({ chunks, data })
}
