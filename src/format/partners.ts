import { PAIRS } from '../sequence/nucleotides.js'

function partnerTable(): Uint8Array {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  for (const { letters, partners } of [PAIRS.rna, PAIRS.dna]) {
    for (let i = 0; i < letters.length; i++) table[letters.charCodeAt(i)] = partners.charCodeAt(i)
  }
  return table
}

/** The partner of each byte, in its case. U pairs with A, and what is no nucleotide stays. */
export const PARTNERS = /* @__PURE__ */ partnerTable()
