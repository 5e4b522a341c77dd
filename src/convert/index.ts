export type { BackTranslationOptions } from './back-translate.js'
export type { CodonError, ResidueError } from './codons.js'
export type { ConvertOptions } from './convert.js'
export type { ConversionError, Converter } from './converter.js'
/**
 * Converters between sequence types, and the registries that hold them.
 *
 * @category Conversion
 */
export * as Convertible from './convertible.js'
export { GeneticCode } from './genetic-code.js'
export type { CodonChoice, GeneticCodeOptions, TranslationTable } from './genetic-code.js'
export type { NcbiTableId } from './ncbi.js'
/**
 * The operations on text sequences, built in or your own. Each takes the sequence first; leave it out to get a
 * function that takes it last, for `pipe`.
 *
 * @category Sequences
 */
export * as Polymer from './polymer.js'
export type { Registry } from './registry.js'
export type { CodingError, Frame, TranslationError, TranslationOptions } from './translate.js'
