import { baseSet, complementSet } from '../../sequence/nucleotides.js'

/**
 * One position of a pattern is a byte: the kinds of letter that it accepts. The low four bits are an IUPAC
 * code's set of bases. `kernel/assembly/search/letters.ts` has the same.
 */
export const Class = { T: 1, G: 2, C: 4, A: 8, U: 16, N: 32, other: 64 } as const

export const CLASS_COUNT = 7
export const ANY_LETTER = 0x7f

/** Marks a position that allows no error. */
export const FIXED = 0x80

export const BASES = 0x0f

/** In a motif, T and U are one base. */
const withUracil = (bases: number): number => (bases & Class.T ? bases | Class.U : bases)

/** The class of each ASCII letter in a motif; 0 for what is no IUPAC code. */
export const MOTIF_CLASSES = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  withUracil(Math.max(0, baseSet(code === 0x58 || code === 0x78 ? 'N' : String.fromCharCode(code)))),
)

/** The complement of each position of a motif. */
export const CLASS_COMPLEMENTS = /* @__PURE__ */ Uint8Array.from(
  { length: 256 },
  (_, position) => (position & ~(BASES | Class.U)) | withUracil(complementSet(position & BASES)),
)
