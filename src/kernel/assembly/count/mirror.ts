import { Columns } from '../table/columns'
import { reverseKeys } from '../table/reverse'
import { hasExtensions, k, letterBits, spareBits, wide } from './shape'
import { stageCount } from './tally'
import { shiftLeft } from './word'

/** Stages counted k-mers with their letters reversed, so that sorting them gives colex order. */
export function stageMirrored(columns: Columns, length: u32): void {
  reverseKeys(columns, length, k, letterBits)
  for (let row: u32 = 0; row < length; row++) {
    const count = <u64>load<f64>(columns.counts + row * 8)
    const extensions = hasExtensions ? load<u8>(columns.extensions + row) : 0
    if (wide) stageCount<v128>(shiftLeft<v128>(load<v128>(columns.keys + row * 16), spareBits), count, extensions)
    else stageCount<u64>(load<u64>(columns.keys + row * 8) << spareBits, count, extensions)
  }
}
