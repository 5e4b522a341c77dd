/** Bytes that end, begin or part something in one format or another. */
const MARKS = Buffer.from('\n\n\n\r\t\t >@+*;:,="\'\\{}[]()|/#-.019\0\x7f\x80\xc3\xff', 'latin1')

const NUMBERS = [
  '0',
  '-1',
  '255',
  '65536',
  '2147483648',
  '4294967296',
  '9007199254740993',
  '1e999',
  '1.5',
  'NaN',
]
const INTEGERS = [0, 1, -1, -2, 0x7f, 0xff, 0x7fff, 0xffff, 0x10000, 0x7fffffff, -0x80000000]

/** Keys that an ordinary object already has, and text that is hard to decode. */
const TRAPS = ['__proto__', 'constructor', 'toString', '\r\n', '\ufeff', '🐺', '\u2028', '\\ud800']

/** A mutant stays small, so that a million of them take minutes. */
const MAX_BYTES = 20_000

const splice = (bytes, start, end, insert) =>
  Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(end)])

/** Each may change `bytes` in place, and gives the result. */
const IN_PLACE = [
  ({ bytes, at, below }) => ((bytes[at] ^= 1 << below(8)), bytes),
  ({ bytes, at, below }) => ((bytes[at] = below(256)), bytes),
  ({ bytes, at, below }) => ((bytes[at] += below(9) - 4), bytes),
  ({ bytes, at, pick }) => ((bytes[at] = pick(MARKS)), bytes),
  ({ bytes, at, end, pick }) => bytes.fill(pick([0, 0xff]), at, end),
  ({ bytes, at, pick }) => (
    Buffer.from(Int32Array.of(pick(INTEGERS)).buffer).copy(bytes, at, 0, pick([2, 4])),
    bytes
  ),
]

const RESIZING = [
  ({ bytes, at }) => bytes.subarray(0, at),
  ({ bytes, at, end }) => splice(bytes, at, end, Buffer.alloc(0)),
  ({ bytes, at, pick }) => splice(bytes, at, at, Buffer.of(pick(MARKS))),
  ({ bytes, at, pick, words }) => splice(bytes, at, at, Buffer.from(pick(words))),
  function repeat({ bytes, at, end, pick }) {
    return splice(
      bytes,
      at,
      end,
      Buffer.concat(Array(pick([2, 2, 3, 70, 600])).fill(bytes.subarray(at, end))),
    )
  },
  function cross({ bytes, at, end, below, pick, seeds }) {
    const other = pick(seeds)
    const start = below(other.length)
    return splice(bytes, at, end, other.subarray(start, start + below(80)))
  },
  function dropOrRepeatLine({ bytes, at, below }) {
    const [start, end] = [bytes.lastIndexOf('\n', at) + 1, bytes.indexOf('\n', at + 1) + 1 || bytes.length]
    return splice(bytes, start, end, Buffer.concat(Array(2 * below(2)).fill(bytes.subarray(start, end))))
  },
  function replaceToken({ bytes, at, pick, words }) {
    const match = /[\w.]+/.exec(bytes.toString('latin1', at, at + 100))
    if (!match) return bytes
    const token = pick(/^\d/.test(match[0]) ? NUMBERS : words)
    return splice(bytes, at + match.index, at + match.index + match[0].length, Buffer.from(token))
  },
]

/** One of `seeds` after a few changes. `below(n)` gives a random whole number under n. */
export function mutant({ seeds, words = [], keepsLength = false }, below) {
  const pick = (list) => list[below(list.length)]
  const changes = keepsLength ? IN_PLACE : [...IN_PLACE, ...RESIZING, ...RESIZING.slice(1)]
  const seed = pick(seeds)
  let bytes = Buffer.from(seed)
  for (let left = pick([1, 1, 1, 2, 2, 3, 6]); left > 0 && bytes.length > 0; left--) {
    const at = below(bytes.length)
    const end = Math.min(at + 1 + below(pick([2, 8, 40])), bytes.length)
    const vocabulary = words.length > 0 && below(4) > 0 ? words : TRAPS
    bytes = pick(changes)({ bytes, at, end, below, pick, seeds, words: vocabulary }).subarray(0, MAX_BYTES)
  }
  return { bytes, seed }
}
