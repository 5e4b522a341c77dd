import { locationOf, titleOf, type RecordBatch } from '../batch.js'
import { decodeText } from '../bytes/encoding.js'
import { idIn, parseTitle, type ParsedTitle } from './title.js'

export const titleTextOf = (batch: RecordBatch, index: number): string => decodeText(titleOf(batch, index))

/** Never throws, whatever the rest of the title holds. */
export const idOf = (batch: RecordBatch, index: number): string =>
  idIn(titleTextOf(batch, index), batch.titleStyle)

/** The id and attributes of a record. Throws, with its file and line, if its title is malformed. */
export const parsedTitleOf = (batch: RecordBatch, index: number): ParsedTitle =>
  parseTitle(titleTextOf(batch, index), batch.titleStyle, locationOf(batch, index))
