import type { NucleicAcid } from './alphabets.js'
import { Findings } from './findings.js'
import { PAIRS } from './nucleotides.js'
import type { NotComplementary } from './polymeric.js'
import { cut, NO_SUBSTITUTE, substitutionTable } from './text.js'

/** One strand of a double strand, and the column that it starts in. */
export interface Row {
  readonly characters: string | readonly string[]
  readonly start: number
}

/** Some columns of a row, with spaces where the strand does not reach. */
export function paddedRow({ characters, start }: Row, from: number, to: number): string {
  const clamp = (column: number): number => Math.min(Math.max(column, from), to)
  const [first, end] = [clamp(start), clamp(start + characters.length)]
  const letters = first < end ? cut(characters, first - start, end - start) : ''
  return ' '.repeat(first - from) + letters + ' '.repeat(to - end)
}

const CASE_BIT = 0x20
const GAP = 0x2d

const isSameBase = (base: number, letter: number): boolean =>
  base !== NO_SUBSTITUTE && (letter === base || (letter === (base ^ CASE_BIT) && base !== GAP))

/** The columns that hold two letters which do not pair, case aside; nothing if there are none. */
export function findUnpaired(top: Row, bottom: Row, molecule: NucleicAcid): NotComplementary | undefined {
  const { letters, partners } = PAIRS[molecule]
  const partnerOf = substitutionTable(letters, partners)
  const codeAt = ({ characters, start }: Row, column: number): number =>
    characters[column - start]!.charCodeAt(0)
  const end = Math.min(top.start + top.characters.length, bottom.start + bottom.characters.length)
  const findings = new Findings((most) => {
    const columns: number[] = []
    let count = 0
    for (let column = Math.max(top.start, bottom.start); column < end; column++) {
      const partner = partnerOf[codeAt(top, column)] ?? NO_SUBSTITUTE
      if (!isSameBase(partner, codeAt(bottom, column)) && count++ < most) columns.push(column)
    }
    return [columns, count]
  })
  if (findings.count === 0) return undefined
  const message = `the strands do not pair in column${findings.count > 1 ? 's' : ''} ${findings.summary(String)}`
  return findings.addTo({ _tag: 'not_complementary', message } as const, 'columns')
}
