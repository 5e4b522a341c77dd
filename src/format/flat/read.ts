import type { BatchReader } from '../read.js'
import { CsvParser } from './csv.js'
import { EcoPcrParser } from './ecopcr.js'
import { EmblParser } from './embl.js'
import { GenBankParser } from './genbank.js'
import type { FlatFormat } from './signatures.js'

const PARSERS = { genbank: GenBankParser, embl: EmblParser, ecopcr: EcoPcrParser, csv: CsvParser }

export const flatReader =
  (format: FlatFormat): BatchReader =>
  (chunks, { file }) =>
    new PARSERS[format](file).batches(chunks)
