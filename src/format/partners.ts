import type { NucleicAcid } from '../sequence/alphabets.js'
import { PAIRS } from '../sequence/nucleotides.js'

/** What has no partner stays. Where molecules differ, the last decides. */
export function partnerTable(...molecules: NucleicAcid[]): Uint8Array {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  for (const { letters, partners } of molecules.map((molecule) => PAIRS[molecule])) {
    for (let i = 0; i < letters.length; i++) table[letters.charCodeAt(i)] = partners.charCodeAt(i)
  }
  return table
}

/** The partner of each byte, in its case. U pairs with A, and what is no nucleotide stays. */
export const PARTNERS = /* @__PURE__ */ partnerTable('rna', 'dna')
