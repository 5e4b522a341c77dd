import { Columns, countAt, keyAt } from './columns'
import { spellBases, spellExtensions, spellNumber, spellResidues, spellWideNumber } from './spell'

// A template is a row of parts, each some fixed text and then a field; `count/table/text.ts` writes it.
const PART_BYTES: usize = 32
const TEXT_LENGTH: usize = 30
const FIELD: usize = 31

const enum Field {
  End,
  Bases,
  Residues,
  Code,
  Count,
  Extensions,
}

/** Fills in the template for each of `length` entries, and returns the bytes written. */
export function renderText(
  columns: Columns,
  length: usize,
  k: u32,
  letters: usize,
  template: usize,
  output: usize,
): usize {
  const isWide = columns.keyBytes === 16
  let at = output
  for (let index: usize = 0; index < length; index++) {
    const low = load<u64>(keyAt(columns, index))
    const high = isWide ? load<u64>(keyAt(columns, index), 8) : 0
    for (let part = template; ; part += PART_BYTES) {
      v128.store(at, v128.load(part))
      v128.store(at, v128.load(part, 16), 16)
      at += load<u8>(part, TEXT_LENGTH)
      const field: i32 = load<u8>(part, FIELD)
      if (field === Field.End) break
      if (field === Field.Bases) {
        if (isWide) at = spellBases(high, k - 32, at)
        at = spellBases(low, min<u32>(k, 32), at)
      } else if (field === Field.Count) {
        const count = i64(load<f64>(countAt(columns, index)))
        if (count < 10) store<u8>(at++, u8(48 + count))
        else at = spellNumber(count, at)
      } else if (field === Field.Residues) at = spellResidues(low, high, k, letters, at)
      else if (field === Field.Code) at = spellWideNumber(low, high, at)
      else at = spellExtensions(load<u8>(columns.extensions + index), at)
    }
  }
  return at - output
}
