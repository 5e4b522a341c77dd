import { NO_QUALITY, Row, rowAt } from '../common/batch'
import { fail, Fault, findLineEnd, findTitleEnd, findWordEnd, isLineEnd, joinLine, nextLine, scan, skipIndent } from './state'

const TITLE_MARK: u8 = 0x3e // >
const COMMENT_MARK: u8 = 0x3b // ;
const FASTQ_MARK: u8 = 0x40 // @

function isLetter(byte: u8): bool {
  return byte >= 0x41 && byte <= 0x7a
}

/** Enough of a line to tell a byte-order mark and a title from letters. */
const LINE_LOOKAHEAD: usize = 4

/**
 * Joins lines up to the next title. Returns where it stopped, or 0 on a fault.
 * `scan.insideRecord` then says whether the record may go on in input that has not arrived.
 */
function joinSequence(at: usize, row: Row): usize {
  scan.insideRecord = !scan.isFinal
  while (at < scan.end) {
    let content = at
    if (!scan.insideLine) {
      content = skipIndent(at)
      if (!scan.isFinal && content + LINE_LOOKAHEAD > scan.end) break
      const first = load<u8>(content)
      if (first == TITLE_MARK) {
        scan.insideRecord = false
        break
      }
      if (first == FASTQ_MARK) return fail(Fault.FastqInFasta)
      if (first == COMMENT_MARK) {
        content = findLineEnd(content)
        if (!scan.isFinal && content + 1 >= scan.end) break
      }
    }
    const isEmpty = !scan.insideLine && isLineEnd(load<u8>(content))
    const lineEnd = joinLine(content, TITLE_MARK)
    if (lineEnd == 0) return 0
    // The last byte may be the first half of a CRLF.
    scan.insideLine = !scan.isFinal && lineEnd + 1 >= scan.end
    at = scan.insideLine ? lineEnd : nextLine(lineEnd)
    if (!isEmpty) row.rawEnd = <u32>(at - scan.start)
    if (scan.insideLine) break
  }
  return at
}

/** Passes blank and comment lines, and returns the start of the next line's content. */
function skipToTitle(at: usize): usize {
  while (at < scan.end) {
    const content = skipIndent(at)
    const first = load<u8>(content)
    if (first != COMMENT_MARK && !isLineEnd(first)) return content
    const lineEnd = findLineEnd(content)
    if (!scan.isFinal && lineEnd + 1 >= scan.end) return scan.end
    at = nextLine(lineEnd)
    scan.consumed = <u32>at
  }
  return at
}

/** Reads a title into `row`. Returns the start of the next line, or 0 on a fault or if input is lacking. */
function readTitle(at: usize, row: Row): usize {
  if (at >= scan.end || (!scan.isFinal && at + LINE_LOOKAHEAD > scan.end)) return 0
  if (load<u8>(at) != TITLE_MARK) return fail(Fault.NoTitle, TITLE_MARK, load<u8>(at))
  const titleEnd = findTitleEnd(at)
  if (titleEnd == 0 || (!scan.isFinal && titleEnd + 1 >= scan.end)) return 0
  row.line = scan.line
  row.rawStart = <u32>(at - scan.start)
  row.titleStart = row.rawStart + 1
  row.titleEnd = <u32>(titleEnd - scan.start)
  const next = nextLine(titleEnd)
  row.rawEnd = <u32>(next - scan.start)
  return next
}

export function scanFasta(): void {
  let at: usize = scan.start
  while (scan.count < scan.maxRows) {
    const row = rowAt(scan.rows, scan.count)
    const isRest = scan.insideRecord != 0
    if (!isRest) at = readTitle(skipToTitle(at), row)
    if (at == 0) return
    const letters = <u32>at
    const joinedStart = scan.joined - (isRest ? scan.repeated : 0)
    at = joinSequence(at, row)
    if (at == 0) return

    // Only a record that fills a whole scan is cut, so that short ones always come whole.
    if (scan.insideRecord && !(scan.mayCut && scan.count == 0)) {
      scan.insideRecord = scan.insideLine = false
      scan.joined = joinedStart
      scan.line = row.line
      scan.consumed = scan.start + row.rawStart
      return
    }

    const length = scan.joined - joinedStart
    // A sequence on one line needs no joined copy.
    if (!isRest && isLetter(load<u8>(letters)) && findWordEnd(letters) == letters + length) {
      scan.joined = joinedStart
      row.sequenceStart = letters - scan.start
    } else {
      row.sequenceStart = joinedStart - scan.start
    }
    row.sequenceEnd = row.sequenceStart + length
    row.qualityStart = NO_QUALITY
    scan.count++
    scan.consumed = <u32>at
    if (scan.insideRecord) return
  }
}
