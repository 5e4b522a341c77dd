import { NEWLINE, RETURN, SPACE, TAB } from '../bytes/ascii.js'
import { malformed, quote } from './fault.js'
import { MAX_FLAG, SAM_COLUMNS, STAR } from './layout.js'
import { integerIn } from './numbers.js'

export const Column = {
  QNAME: 0,
  FLAG: 1,
  RNAME: 2,
  POS: 3,
  MAPQ: 4,
  CIGAR: 5,
  RNEXT: 6,
  PNEXT: 7,
  TLEN: 8,
  SEQ: 9,
  QUAL: 10,
} as const

/** Where `byte` next is before `end`, or `end`. `indexOf` would look beyond it. */
export function findByte(bytes: Uint8Array, byte: number, start: number, end: number): number {
  let at = start
  while (at < end && bytes[at] !== byte) at++
  return at
}

/** The end of a line's fields. Spaces before it stay, since a tag's text may end in them. */
function fieldsEndOf(bytes: Uint8Array, start: number, end: number): number {
  let at = end
  while (at > start && (bytes[at - 1] === NEWLINE || bytes[at - 1] === RETURN || bytes[at - 1] === TAB)) at--
  return at
}

/** The columns of one line of SAM. One of these serves line after line. */
export class SamLine {
  bytes: Uint8Array = new Uint8Array(0)
  /** The tags, each after a tab, lie from here to `end`. */
  tagsStart = 0
  end = 0
  readonly #starts = new Uint32Array(SAM_COLUMNS + 1)

  /** Finds the columns of the line from `start` to `end`, and checks that SEQ and QUAL fit each other. */
  split(bytes: Uint8Array, start: number, end: number): void {
    const starts = this.#starts
    this.bytes = bytes
    this.end = fieldsEndOf(bytes, start, end)
    // With a tab known to lie ahead, the long columns can be left to `indexOf`, which is several times as fast.
    const lastTab = bytes.lastIndexOf(TAB, this.end - 1)
    starts[0] = start
    for (let column = 0; column < SAM_COLUMNS; column++) {
      if (starts[column]! > this.end) {
        throw malformed(
          `a SAM record has ${SAM_COLUMNS} or more columns between tabs, and this line has ${column}`,
        )
      }
      const from = starts[column]!
      if (from > lastTab) starts[column + 1] = this.end + 1
      else if (column >= Column.SEQ) starts[column + 1] = bytes.indexOf(TAB, from) + 1
      else starts[column + 1] = findByte(bytes, TAB, from, this.end) + 1
    }
    if (this.endOf(Column.QUAL) === this.end) {
      while (bytes[this.end - 1] === SPACE) this.end--
      starts[SAM_COLUMNS] = this.end + 1
    }
    this.tagsStart = this.endOf(Column.QUAL)
    const qualities = this.endOf(Column.QUAL) - this.startOf(Column.QUAL)
    if (qualities !== this.sequenceLength && !this.isMissing(Column.QUAL)) {
      throw malformed(`SEQ has ${this.sequenceLength} letters and QUAL has ${qualities}`)
    }
  }

  startOf(column: number): number {
    return this.#starts[column]!
  }

  endOf(column: number): number {
    return this.#starts[column + 1]! - 1
  }

  is(column: number, letter: number): boolean {
    return this.endOf(column) === this.startOf(column) + 1 && this.bytes[this.startOf(column)] === letter
  }

  isMissing(column: number): boolean {
    return this.is(column, STAR)
  }

  integer(column: number, least: number, most: number): number {
    const value = integerIn(this.bytes, this.startOf(column), this.endOf(column))
    if (value >= least && value <= most) return value
    throw malformed(
      `${Object.keys(Column)[column]!} must be a whole number from ${least} to ${most}, not ${this.quote(column)}`,
    )
  }

  quote(column: number): string {
    return quote(this.bytes, this.startOf(column), this.endOf(column))
  }

  get flag(): number {
    return this.integer(Column.FLAG, 0, MAX_FLAG)
  }

  get sequenceLength(): number {
    return this.isMissing(Column.SEQ) ? 0 : this.endOf(Column.SEQ) - this.startOf(Column.SEQ)
  }
}
