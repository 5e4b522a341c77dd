import { findHeader, isPreamble } from './cells.js'

export type FlatFormat = 'genbank' | 'embl' | 'ecopcr' | 'csv'

export const GENBANK_BANNER = 'Genetic Sequence Data Bank'
export const ECOPCR_MARK = '#@ecopcr-v2'

export const isEcoPcr = (opening: string): boolean => opening.startsWith(ECOPCR_MARK)

const firstLine = (opening: string): string => opening.split('\n', 1)[0]!.trimEnd()

export const isEmbl = (opening: string): boolean =>
  opening.startsWith('ID   ') && !findHeader(firstLine(opening))

export const isGenBank = (opening: string): boolean =>
  (/^LOCUS\s/.test(opening) && !findHeader(firstLine(opening))) || firstLine(opening).endsWith(GENBANK_BANNER)

export function isCsv(opening: string): boolean {
  for (const line of opening.split(/\r?\n/)) {
    if (findHeader(line)) return true
    if (!isPreamble(line)) break
  }
  return false
}
