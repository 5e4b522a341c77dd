import { readFileSync } from 'node:fs'
import { compressInto } from '../../../src/node/compression/compress.js'
import { seededNumbers } from '../../support/random.js'
import { lend } from '../../support/streams.js'

export function reads(count) {
  const below = seededNumbers(1)
  const line = (letters) => Array.from({ length: 100 }, () => letters[below(letters.length)]).join('')
  return Buffer.from(
    Array.from({ length: count }, (_, n) => `@r${n}\n${line('ACGT')}\n+\n${line('FFF:,')}\n`).join(''),
  )
}

/** What the fixtures hold: a few reads, and a run that takes bzip2 -1 past one block. */
export const CONTENT = Buffer.concat([reads(4), Buffer.from('AC'.repeat(60_000) + 'N'.repeat(1000))])

/** `CONTENT` as `bzip2 -1`, `xz -0`, `zstd` or `pzstd` wrote it. */
export const fixture = (name) => readFileSync(new URL(`../../fixtures/compression/${name}`, import.meta.url))

export async function compress(content, compression, { writeBytes, ...options } = {}) {
  const parts = []
  let isEnded = false
  const target = {
    write: async (bytes) => void parts.push(Buffer.from(bytes)),
    end: async () => void (isEnded = true),
  }
  const sink = await compressInto(target, compression, options)
  for await (const chunk of lend(content, writeBytes)) await sink.write(chunk)
  await sink.end()
  if (!isEnded) throw new Error('the target was not ended')
  return Buffer.concat(parts)
}
