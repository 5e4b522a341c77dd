import { CODON_KEYS, codonKey } from './codons.js'

/** Set in an entry of a look-up when the codons that a key stands for disagree. */
export const AMBIGUOUS = 0x80

const EITHER_OF: Readonly<Record<string, string>> = { B: 'DN', Z: 'EQ', J: 'IL' }

/** The two residues that B, Z or J stands for. */
export const residuesOf = (letter: string): string[] => Array.from(EITHER_OF[letter.toUpperCase()] ?? '')

/** The entry for a codon that is either of two others. */
function merge(first: number, second: number): number {
  if (first === second) return first
  const letters = [first, second].map((entry) => String.fromCharCode(entry & ~AMBIGUOUS))
  const [shared = 'X'] =
    Object.entries(EITHER_OF).find(([code, pair]) => letters.every((one) => (code + pair).includes(one))) ??
    []
  return shared.charCodeAt(0) | AMBIGUOUS
}

/** For each codon key the ASCII code of its residue, perhaps marked {@link AMBIGUOUS}; 0 where there is none. */
export function buildLookup(residues: ReadonlyMap<string, string>, expands: boolean): Uint8Array {
  const lookup = new Uint8Array(CODON_KEYS)
  for (const [codon, residue] of residues) lookup[codonKey(codon)] = residue.charCodeAt(0)
  if (!expands) return lookup

  // Taking one base out of a set splits a codon into two with smaller keys, which are already done.
  const merged: number[] = []
  for (let key = 0; key < CODON_KEYS; key++) {
    for (let position = 15; position < CODON_KEYS; position <<= 4) {
      const set = key & position
      const base = set & -set
      if (set === base) continue
      const [first, second] = [lookup[key ^ base]!, lookup[key ^ set ^ base]!]
      lookup[key] = merged[(first << 8) | second] ??= merge(first, second)
      break
    }
  }
  return lookup
}
