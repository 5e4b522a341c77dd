import { Row, rowAt } from '../common/batch'
import {
  afterLineEnd,
  fail,
  Fault,
  findLineEnd,
  findTitleEnd,
  findWordEnd,
  isLineEnd,
  joinLine,
  nextLine,
  scan,
  skipIndent,
} from './state'

const TITLE_MARK: u8 = 0x40 // @
const SEPARATOR_MARK: u8 = 0x2b // +

/** Takes four-line records for as long as they come, and returns where the first other one starts. */
function scanPlainRecords(at: usize): usize {
  const start: usize = scan.start
  const end: usize = scan.end
  const maxTitle: usize = scan.maxTitle
  const maxRows = scan.maxRows
  let count = scan.count
  let line = scan.line
  while (count < maxRows && load<u8>(at) == TITLE_MARK) {
    const titleEnd = findLineEnd(at)
    const sequence = afterLineEnd(titleEnd)
    const sequenceEnd = findWordEnd(sequence)
    const separator = afterLineEnd(sequenceEnd)
    if (!isLineEnd(load<u8>(sequenceEnd)) || load<u8>(separator) != SEPARATOR_MARK) break
    const quality = afterLineEnd(findLineEnd(separator))
    const qualityEnd = findWordEnd(quality)
    const next = afterLineEnd(qualityEnd)
    if (qualityEnd - quality != sequenceEnd - sequence || !isLineEnd(load<u8>(qualityEnd))) break
    if (next > end || titleEnd - at > maxTitle || load<u8>(sequence) == SEPARATOR_MARK) break
    const row = rowAt(scan.rows, count++)
    row.rawStart = <u32>(at - start)
    row.rawEnd = <u32>(next - start)
    row.titleStart = <u32>(at + 1 - start)
    row.titleEnd = <u32>(titleEnd - start)
    row.sequenceStart = <u32>(sequence - start)
    row.sequenceEnd = <u32>(sequenceEnd - start)
    row.qualityStart = <u32>(quality - start)
    row.line = line
    line += 4
    at = next
  }
  scan.count = count
  scan.line = line
  return at
}

/** What running out of input in the middle of a record means. */
function lacking(row: Row): usize {
  if (!scan.isFinal) return 0
  scan.line = row.line
  return fail(Fault.CutShort)
}

/** Joins the quality lines that go with `length` letters. Returns the start of the next line, or 0. */
function joinQuality(at: usize, length: u32, mayWrap: bool, row: Row): usize {
  const firstLine = scan.line
  const start = scan.joined
  let firstLength: u32 = 0
  // An empty read may lack its empty quality line.
  if (length == 0 && at < scan.end && load<u8>(at) == TITLE_MARK) return at
  do {
    if (at >= scan.end && length > 0) return lacking(row)
    // After a sequence on one line, this is the next record rather than more quality.
    if (!mayWrap && firstLength > 0 && load<u8>(at) == TITLE_MARK) break
    const lineEnd = joinLine(at, 0)
    if (lineEnd == 0) return 0
    at = nextLine(lineEnd)
    if (at > scan.end && !scan.isFinal) return 0
    if (firstLength == 0) firstLength = scan.joined - start
  } while (scan.joined - start < length)
  if (scan.joined - start == length) return at
  scan.line = firstLine
  return fail(Fault.QualityLength, length, mayWrap ? scan.joined - start : firstLength)
}

/** Takes one record of any layout. Returns its end, or 0 on a fault or if input is lacking. */
function scanAnyRecord(at: usize, row: Row): usize {
  if (load<u8>(at) != TITLE_MARK) return fail(Fault.NoTitle, TITLE_MARK, load<u8>(at))
  const titleEnd = findTitleEnd(at)
  if (titleEnd == 0) return 0
  row.rawStart = <u32>(at - scan.start)
  row.titleStart = row.rawStart + 1
  row.titleEnd = <u32>(titleEnd - scan.start)
  row.sequenceStart = scan.joined - scan.start

  let sequenceLines = 0
  for (at = nextLine(titleEnd); load<u8>(at) != SEPARATOR_MARK; ) {
    if (at >= scan.end) return lacking(row)
    if (load<u8>(at) == TITLE_MARK) return fail(Fault.NoSeparator)
    const before = scan.joined
    const lineEnd = joinLine(at, 0)
    if (lineEnd == 0) return 0
    if (scan.joined > before) sequenceLines++
    at = nextLine(lineEnd)
  }
  row.sequenceEnd = row.qualityStart = scan.joined - scan.start

  const separatorEnd = findTitleEnd(at)
  if (separatorEnd == 0) return 0
  at = joinQuality(nextLine(separatorEnd), row.sequenceEnd - row.sequenceStart, sequenceLines > 1, row)
  row.rawEnd = <u32>(at - scan.start)
  return at
}

export function scanFastq(): void {
  let at: usize = scan.start
  while (true) {
    at = scanPlainRecords(at)
    scan.consumed = <u32>min(at, <usize>scan.end)
    if (at >= scan.end || scan.count == scan.maxRows) return
    const content = skipIndent(at)
    // So close to the end, a byte-order mark or a CRLF may be only half there.
    if (!scan.isFinal && content + 3 > scan.end) return
    if (isLineEnd(load<u8>(content))) {
      at = nextLine(content)
      continue
    }
    const row = rowAt(scan.rows, scan.count)
    const joined = scan.joined
    row.line = scan.line
    at = scanAnyRecord(content, row)
    if (at == 0) {
      if (scan.fault == Fault.None) scan.line = row.line
      scan.joined = joined
      return
    }
    scan.count++
  }
}
