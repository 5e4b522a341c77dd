import { findHeader, isComment, isPreamble } from './cells.js'

export type FlatFormat = 'genbank' | 'embl' | 'ecopcr' | 'csv'

export const GENBANK_BANNER = 'Genetic Sequence Data Bank'
export const ECOPCR_MARK = '#@ecopcr-v2'

/** The format of a text that begins with `head`, if it is one of these. */
export function detectFlatFormat(head: string): FlatFormat | undefined {
  const lines = head.trimStart().split(/\r?\n/)
  const first = lines[0]!.trimEnd()
  if (first.startsWith(ECOPCR_MARK)) return 'ecopcr'
  if (first.startsWith('LOCUS ') || first.endsWith(GENBANK_BANNER)) return 'genbank'
  if (first.startsWith('ID   ') && !findHeader(first)) return 'embl'
  const header = lines.find((line) => !isComment(line) && (findHeader(line) ?? !isPreamble(line)))
  return header !== undefined && findHeader(header) ? 'csv' : undefined
}
