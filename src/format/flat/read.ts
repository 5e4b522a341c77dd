import type { RecordBatch } from '../batch.js'
import type { Chunks } from '../chunks.js'
import { CsvParser } from './csv.js'
import { EcoPcrParser } from './ecopcr.js'
import { EmblParser } from './embl.js'
import { GenBankParser } from './genbank.js'
import type { FlatFormat } from './signatures.js'

const PARSERS = { genbank: GenBankParser, embl: EmblParser, ecopcr: EcoPcrParser, csv: CsvParser }

export const readFlat = (format: FlatFormat, chunks: Chunks, file: string): AsyncGenerator<RecordBatch> =>
  new PARSERS[format](file).batches(chunks)
