// What a scan works on and reports. The host puts line feeds after the input, so no search checks for the end:
// whatever passes `end` belongs to a record that has not fully arrived.

export const LF: u8 = 0x0a
export const CR: u8 = 0x0d
const CRLF: u16 = 0x0a0d
const TAB: u8 = 0x09
const SPACE: u8 = 0x20
const UTF8_MARK: u32 = 0xbfbbef

/** `kernel/fastx.ts` lists the same, in this order. */
export enum Fault {
  None,
  NoTitle,
  TitleTooLong,
  ControlByte,
  TitleInSequence,
  FastqInFasta,
  NoSeparator,
  QualityLength,
  CutShort,
}

/** `kernel/fastx.ts` reads these as consecutive 32-bit numbers. */
@unmanaged
export class Scan {
  /** Addresses. */
  start: u32
  end: u32
  rows: u32
  /** Where the letters of wrapped lines are put together; it moves on as they are. */
  joined: u32
  isFinal: u32
  maxRows: u32
  maxTitle: u32
  /** Lines passed. */
  line: u32
  /** Letters that open a record begun in an earlier scan; they lie just before `joined`. */
  repeated: u32
  /** Whether the scan starts, and then whether it ended, inside a record, and inside one of its lines. */
  insideRecord: u32
  insideLine: u32
  mayCut: u32
  count: u32
  /** The address up to which the input is used. */
  consumed: u32
  fault: u32
  /** The two numbers that a fault's message may need. */
  expected: u32
  found: u32
}

export const scan = changetype<Scan>(memory.data(offsetof<Scan>(), 4))

export function fail(fault: Fault, expected: u32 = 0, found: u32 = 0): usize {
  scan.fault = fault
  scan.expected = expected
  scan.found = found
  return 0
}

export function isLineEnd(byte: u8): bool {
  return byte == LF || byte == CR
}

export function isBlank(byte: u8): bool {
  return byte == SPACE || byte == TAB
}

export function hasUtf8Mark(at: usize): bool {
  return (load<u32>(at) & 0xffffff) == UTF8_MARK
}

// @ts-expect-error: decorator
@inline
export function findLineEnd(at: usize): usize {
  let hits: i32
  do {
    const bytes = v128.load(at)
    hits = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR))))
    at += 16
  } while (hits == 0)
  return at - 16 + ctz(hits)
}

/** The first blank, line end or other control byte. */
// @ts-expect-error: decorator
@inline
export function findWordEnd(at: usize): usize {
  let hits: i32
  do {
    hits = i8x16.bitmask(i8x16.le_u(v128.load(at), i8x16.splat(SPACE)))
    at += 16
  } while (hits == 0)
  return at - 16 + ctz(hits)
}

// @ts-expect-error: decorator
@inline
export function afterLineEnd(at: usize): usize {
  return at + (load<u16>(at) == CRLF ? 2 : 1)
}

export function nextLine(lineEnd: usize): usize {
  scan.line++
  return afterLineEnd(lineEnd)
}

export function skipBlanks(at: usize): usize {
  while (isBlank(load<u8>(at))) at++
  return at
}

/** Where a line's content starts. Files joined by `cat` have byte-order marks in the middle. */
export function skipIndent(at: usize): usize {
  return skipBlanks(hasUtf8Mark(at) ? at + 3 : at)
}

/** The end of a title line, or 0 on a fault. */
export function findTitleEnd(at: usize): usize {
  const lineEnd = findLineEnd(at)
  return lineEnd - at > scan.maxTitle ? fail(Fault.TitleTooLong) : lineEnd
}

/** Adds a line's letters to the joined ones, and returns its end, or 0 on a fault. `banned` may not occur. */
export function joinLine(at: usize, banned: u8): usize {
  let joined: usize = scan.joined
  while (true) {
    const bytes = v128.load(at)
    v128.store(joined, bytes)
    const stops = i8x16.bitmask(
      v128.or(i8x16.le_u(bytes, i8x16.splat(SPACE)), i8x16.eq(bytes, i8x16.splat(banned))),
    )
    if (stops == 0) {
      at += 16
      joined += 16
      continue
    }
    at += ctz(stops)
    joined += ctz(stops)
    if (!isBlank(load<u8>(at))) break
    at++
  }
  scan.joined = <u32>joined
  const stop = load<u8>(at)
  if (isLineEnd(stop)) return at
  return fail(stop > SPACE ? Fault.TitleInSequence : Fault.ControlByte, 0, stop)
}
