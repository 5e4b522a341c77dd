// A record's row in a batch, as `format/batch.ts` describes it.

export const ROW_BYTES: usize = 32
export const NO_QUALITY: u32 = 0xffffffff

@unmanaged
export class Row {
  rawStart: u32
  rawEnd: u32
  titleStart: u32
  titleEnd: u32
  sequenceStart: u32
  sequenceEnd: u32
  qualityStart: u32
  line: u32
}

export function rowAt(rows: usize, index: u32): Row {
  return changetype<Row>(rows + index * ROW_BYTES)
}
