import { CLASS_COUNT, FIXED } from '../query/classes.js'
import { PatternFault } from '../query/error.js'
import { QUERY_LIMITS } from '../query/limits.js'
import { sharedArray, withRoom } from '../shared-array.js'

/** The first five are known to `kernel/assembly/search/pattern.ts`. */
export const Trait = {
  reverse: 1,
  /** The positions are letters, not classes. */
  literal: 2,
  indels: 4,
  atStart: 8,
  atEnd: 16,
  /** From a regex, whose hits on one strand do not overlap. */
  disjoint: 32,
  /** Stands for a strand of a set of k-mers, and has no positions. */
  kmers: 64,
} as const

/** A query on one strand, or one alternative of a regex, as a run of positions. */
export interface Pattern {
  readonly positions: Uint8Array
  readonly errors: number
  readonly traits: number
}

export const Column = { offset: 0, length: 1, errors: 2, traits: 3, query: 4 } as const
export const PATTERN_COLUMNS = 5

/** Patterns in the order that their hits take at one start: by query, strand, then alternative. */
export interface PatternTable {
  readonly count: number
  readonly rows: Uint32Array
  readonly positions: Uint8Array
}

export function patternAt({ rows, positions }: PatternTable, id: number): Pattern {
  const row = id * PATTERN_COLUMNS
  const offset = rows[row + Column.offset]!
  return {
    positions: positions.subarray(offset, offset + rows[row + Column.length]!),
    errors: rows[row + Column.errors]!,
    traits: rows[row + Column.traits]!,
  }
}

/**
 * 64-bit masks for matching with indels. For each class, the positions that accept it, counted from 1; the
 * same from the far end, counted from 0; then the positions that allow errors, counted from 1.
 */
function editTables(positions: Uint8Array): Uint8Array {
  const tables = new Uint8Array(8 * (2 * CLASS_COUNT + 1))
  const set = (table: number, bit: number): void => void (tables[8 * table + (bit >> 3)]! |= 1 << (bit & 7))
  positions.forEach((position, index) => {
    for (let kind = 0; kind < CLASS_COUNT; kind++) {
      if (!(position & (1 << kind))) continue
      set(kind, index + 1)
      set(CLASS_COUNT + kind, positions.length - 1 - index)
    }
    if (!(position & FIXED)) set(2 * CLASS_COUNT, index + 1)
  })
  return tables
}

export class PatternTableBuilder {
  count = 0
  #rows = sharedArray(Uint32Array, 64 * PATTERN_COLUMNS)
  #positions = sharedArray(Uint8Array, 1024)
  #length = 0

  add(query: number, { positions, errors, traits }: Pattern): void {
    const row = this.count++ * PATTERN_COLUMNS
    const rows = (this.#rows = withRoom(this.#rows, row + PATTERN_COLUMNS))
    rows[row + Column.offset] = this.#length
    rows[row + Column.length] = positions.length
    rows[row + Column.errors] = errors
    rows[row + Column.traits] = traits
    rows[row + Column.query] = query
    this.#append(positions)
    if (traits & Trait.indels) this.#append(editTables(positions))
  }

  finish(): PatternTable {
    return {
      count: this.count,
      rows: this.#rows.subarray(0, this.count * PATTERN_COLUMNS),
      positions: this.#positions.subarray(0, this.#length),
    }
  }

  #append(bytes: Uint8Array): void {
    if (this.#length + bytes.length > QUERY_LIMITS.totalLetters) {
      throw new PatternFault(`all patterns together may have at most ${QUERY_LIMITS.totalLetters} letters`)
    }
    this.#positions = withRoom(this.#positions, this.#length + bytes.length)
    this.#positions.set(bytes, this.#length)
    this.#length += bytes.length
  }
}
