import { sharedArray, withRoom } from '../shared-array.js'

/**
 * Distinct texts, numbered from 0, held in typed arrays that threads share: millions of ids or taxids cost no
 * string each, and are looked up by their bytes.
 */
export interface TextIndex {
  readonly bytes: Uint8Array
  /** Text `n` lies from `offsets[n]` to `offsets[n + 1]`. */
  readonly offsets: Uint32Array
  /** An open-addressed table of text numbers plus one; 0 marks a free slot. */
  readonly slots: Uint32Array
  /** Drawn at random, so that no list can be prepared to collide. */
  readonly seed: number
}

export const NOT_FOUND = -1

/** Appends without the view that `set` would need, which costs more than copying a short text. */
export function copyBytes(
  source: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  at: number,
): void {
  for (let from = start, to = at; from < end;) target[to++] = source[from++]!
}

function hashOf(seed: number, bytes: Uint8Array, start: number, end: number): number {
  let hash = seed
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1)
    hash ^= hash >>> 15
  }
  return hash
}

/** The slot that holds the text, or the free one where it belongs. */
function slotOf(index: TextIndex, text: Uint8Array, start: number, end: number): number {
  const { bytes, offsets, slots } = index
  const mask = slots.length - 1
  for (let slot = hashOf(index.seed, text, start, end) & mask; ; slot = (slot + 1) & mask) {
    const entry = slots[slot]!
    if (entry === 0) return slot
    let stored = offsets[entry - 1]!
    if (offsets[entry]! - stored !== end - start) continue
    let at = start
    while (at < end && text[at] === bytes[stored++]) at++
    if (at === end) return slot
  }
}

export const findBytes = (index: TextIndex, text: Uint8Array, start: number, end: number): number =>
  index.slots[slotOf(index, text, start, end)]! - 1

const encoder = /* @__PURE__ */ new TextEncoder()
const decoder = /* @__PURE__ */ new TextDecoder()
let scratch = /* @__PURE__ */ new Uint8Array(0)

/** Writes `text` as UTF-8 at the start of `scratch`, and gives its length there. */
function encode(text: string): number {
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(6 * text.length)
  return encoder.encodeInto(text, scratch).written
}

export function findText(index: TextIndex, text: string): number {
  const length = encode(text)
  return findBytes(index, scratch, 0, length)
}

/** Copies first, since browsers refuse to decode shared memory. */
export const decodeShared = (bytes: Uint8Array, start: number, end: number): string =>
  decoder.decode(bytes.slice(start, end))

export const textAt = ({ bytes, offsets }: TextIndex, number: number): string =>
  decodeShared(bytes, offsets[number]!, offsets[number + 1]!)

export class TextIndexBuilder implements TextIndex {
  bytes = new Uint8Array(0)
  offsets = new Uint32Array(1)
  slots = new Uint32Array(16)
  readonly seed = (Math.random() * 2 ** 32) | 0
  size = 0

  /** The text's number, which is `size` if it is new. */
  addBytes(text: Uint8Array, start: number, end: number): number {
    const slot = slotOf(this, text, start, end)
    if (this.slots[slot] !== 0) return this.slots[slot]! - 1
    const at = this.offsets[this.size]!
    this.bytes = withRoom(this.bytes, at + end - start)
    copyBytes(text, start, end, this.bytes, at)
    this.offsets = withRoom(this.offsets, this.size + 2)
    this.offsets[++this.size] = at + end - start
    this.slots[slot] = this.size
    if (2 * this.size > this.slots.length) this.#rehash()
    return this.size - 1
  }

  addText(text: string): number {
    const length = encode(text)
    return this.addBytes(scratch, 0, length)
  }

  build(): TextIndex {
    return { bytes: this.bytes, offsets: this.offsets, slots: this.slots, seed: this.seed }
  }

  #rehash(): void {
    const { bytes, offsets, seed } = this
    const slots = (this.slots = sharedArray(Uint32Array, 2 * this.slots.length))
    const mask = slots.length - 1
    for (let number = 0; number < this.size; number++) {
      let slot = hashOf(seed, bytes, offsets[number]!, offsets[number + 1]!) & mask
      while (slots[slot] !== 0) slot = (slot + 1) & mask
      slots[slot] = number + 1
    }
  }
}
