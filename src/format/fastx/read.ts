import type { RecordBatch } from '../batch.js'
import type { Chunks } from '../bytes/chunks.js'
import { FastxScanner, type ScanOptions } from './scanner.js'

export async function* readFastx(
  format: 'fasta' | 'fastq',
  chunks: Chunks,
  options: ScanOptions,
): AsyncGenerator<RecordBatch> {
  const scanner = new FastxScanner(format, options)
  try {
    for await (const chunk of chunks) yield* scanner.push(chunk)
    yield* scanner.finish()
  } finally {
    scanner.close()
  }
}
