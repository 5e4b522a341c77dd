export type { Attributes, AttributeValue } from './attributes.js'
export { SequenceRecord, type RecordFields, type RecordSequence, type RecordSequenceType } from './record.js'
export type { TitleStyle } from './title.js'
export type { OutputFormat, RecordWriteOptions } from './write-options.js'
