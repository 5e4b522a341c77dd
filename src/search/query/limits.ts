/** Limits on queries. `docs/limits.md` states them. */
export const QUERY_LIMITS = {
  /** Queries in one search; a set of k-mers is one query. */
  queries: 2_000_000,
  /** Letters in one literal or motif. */
  letters: 2 ** 24,
  /** Letters in all literals and motifs, counting each strand. */
  totalLetters: 2 ** 29,
  /** A k-mer takes time in proportion to its length to hash. */
  k: 2 ** 16,
  mismatches: 63,
  /** Positions in a motif with indels: they and the empty prefix fill a 64-bit word. */
  indelPositions: 63,
  /** A regex's repeat count, and the product of nested ones: RE2's own bound. */
  repeats: 1000,
  /** Positions in a regex once its repeats are written out. */
  regexPositions: 100_000,
  /** Bases that one set of k-mers is cut from, so that a position in them fits 31 bits. */
  kmerBases: 2 ** 31 - 64,
} as const

export const TOO_MANY_QUERIES = `a search may have at most ${QUERY_LIMITS.queries} queries: give more as a set of k-mers`
