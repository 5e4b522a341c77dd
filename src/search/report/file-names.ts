/** Of the 255 bytes that a name may have, this leaves room for a number, a mate and extensions. */
const MAX_STEM_BYTES = 200

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i

const encoder = /* @__PURE__ */ new TextEncoder()
const room = /* @__PURE__ */ new Uint8Array(MAX_STEM_BYTES)

const shortened = (text: string): string => text.slice(0, encoder.encodeInto(text, room).read)

/** A name of letters, digits and `._+-` that is neither hidden, nor like a flag, nor a way out of its folder. */
export function safeStem(text: string): string {
  const plain = text.normalize('NFC').replaceAll(' ', '-').replaceAll("'", '')
  const stem = shortened(plain.replace(/[^\p{L}\p{N}._+-]/gu, '_')).replace(/^[.-]|\.$/g, '_')
  return stem === '' || DEVICE.test(stem) ? `_${stem}` : stem
}

/** Names that are the same in this form may be one file on macOS or Windows. */
const folded = (name: string): string => name.toLowerCase().toUpperCase().normalize('NFKD')

/** Gives a repeat of `a` the name `a-2`, then `a-3`, unless another has that name by right. */
export function distinctStems(stems: readonly string[]): string[] {
  const taken = new Set(stems.map(folded))
  const lastNumbers = new Map<string, number>()
  return stems.map((stem) => {
    const key = folded(stem)
    let number = (lastNumbers.get(key) ?? 0) + 1
    while (number > 1 && taken.has(`${key}-${number}`)) number++
    lastNumbers.set(key, number)
    if (number === 1) return stem
    taken.add(`${key}-${number}`)
    return `${stem}-${number}`
  })
}
