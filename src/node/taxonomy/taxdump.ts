import { PolymericError } from '../../error.js'
import { isBlank, TAB, ZERO } from '../../format/bytes/ascii.js'
import type { Chunks } from '../../format/bytes/chunks.js'
import { decodeText } from '../../format/bytes/encoding.js'
import { plainText } from '../../format/bytes/text.js'
import { excerpt } from '../../message.js'
import { TreeBuilder } from '../../search/taxonomy/builder.js'
import type { Tree } from '../../search/taxonomy/tree.js'
import { forEachLine } from './lines.js'

const BAR = 0x7c
const SCIENTIFIC_NAME = new TextEncoder().encode('scientific name')

/** NCBI's taxids are below this, and finding them by value saves most of the time that hashing takes. */
const DIRECT_TAXIDS = 2 ** 23

/** How many fields of each file's lines are used. */
const FIELD_COUNTS = { 'nodes.dmp': 3, 'names.dmp': 4, 'merged.dmp': 2 }

export type DumpName = keyof typeof FIELD_COUNTS
export const DUMP_NAMES = Object.keys(FIELD_COUNTS) as DumpName[]

/** Reads the files of an NCBI taxdump, which may come in any order. */
export class TaxdumpReader {
  readonly #files = new Map<DumpName, string>()
  readonly #tree = new TreeBuilder((line, isMerge) => ({
    file: this.#files.get(isMerge ? 'merged.dmp' : 'nodes.dmp'),
    line,
  }))
  /** The start and the end of each field of the current line. */
  readonly #bounds = new Uint32Array(2 * FIELD_COUNTS['names.dmp'])
  /** Each taxid's node plus one. Pages that are never touched cost no memory. */
  readonly #nodes = new Uint32Array(DIRECT_TAXIDS)
  #file = ''

  constructor(private readonly path: string) {}

  async read(name: DumpName, contents: Chunks, file: string): Promise<void> {
    if (this.#files.has(name))
      throw new PolymericError('malformed_input', `it holds more than one ${name}`, { file: this.path })
    this.#files.set(name, (this.#file = file))
    const tree = this.#tree
    const bounds = this.#bounds
    const count = FIELD_COUNTS[name]
    await forEachLine(await plainText(contents), file, (bytes, start, end, line) => {
      while (start < end && isBlank(bytes[start])) start++
      if (start === end) return
      if (!this.#split(bytes, start, end, count)) {
        const found = excerpt(decodeText(bytes.subarray(start, end)))
        throw this.#malformed(
          `expected ${count} fields, each ended by a tab and '|', but found ${found}`,
          line,
        )
      }
      if (name === 'names.dmp' && !this.#isScientificName(bytes)) return
      const node = this.#taxid(bytes, 0, line)
      if (name === 'names.dmp') tree.setName(node, bytes, bounds[2]!, bounds[3]!)
      else if (name === 'merged.dmp') tree.addMerge(node, this.#taxid(bytes, 1, line), line)
      else
        tree.addTaxon(
          node,
          this.#taxid(bytes, 1, line),
          tree.ranks.addBytes(bytes, bounds[4]!, bounds[5]!),
          line,
        )
    })
  }

  /** Pruned taxdumps, such as Kraken's, often come without `merged.dmp`. */
  build(): Tree {
    const missing = DUMP_NAMES.filter((name) => name !== 'merged.dmp' && !this.#files.has(name))
    if (missing.length === 0) return this.#tree.build('taxon')
    throw new PolymericError('unknown_format', `not an NCBI taxdump: it has no ${missing.join(' or ')}`, {
      file: this.path,
    })
  }

  #split(bytes: Uint8Array, start: number, end: number, count: number): boolean {
    const bounds = this.#bounds
    for (let field = 0, at = start; field < count; field++, at += 3) {
      bounds[2 * field] = at
      while (at < end && bytes[at] !== TAB) at++
      if (at + 1 >= end || bytes[at + 1] !== BAR) return false
      if (at + 2 < end && field + 1 < count && bytes[at + 2] !== TAB) return false
      bounds[2 * field + 1] = at
    }
    return true
  }

  #isScientificName(bytes: Uint8Array): boolean {
    const start = this.#bounds[6]!
    if (this.#bounds[7]! - start !== SCIENTIFIC_NAME.length) return false
    for (let at = 0; at < SCIENTIFIC_NAME.length; at++)
      if (bytes[start + at] !== SCIENTIFIC_NAME[at]) return false
    return true
  }

  #taxid(bytes: Uint8Array, field: number, line: number): number {
    const start = this.#bounds[2 * field]!
    const end = this.#bounds[2 * field + 1]!
    let value = 0
    let at = start
    for (let digit; at < end && (digit = bytes[at]! - ZERO) >= 0 && digit <= 9; at++)
      value = 10 * value + digit
    if (at < end || end === start)
      throw this.#malformed(`${excerpt(decodeText(bytes.subarray(start, end)))} is not a taxid`, line)
    const { ids } = this.#tree
    if (value >= DIRECT_TAXIDS || bytes[start] === ZERO) return ids.addBytes(bytes, start, end)
    return (this.#nodes[value] ||= ids.addBytes(bytes, start, end) + 1) - 1
  }

  #malformed(reason: string, line: number): PolymericError {
    return new PolymericError('malformed_input', reason, { file: this.#file, line })
  }
}
