/** The letter of Phred score 0. */
export const PHRED_OFFSET = 33
export const HIGHEST_QUALITY = 0x7e
/** Phred 40, for a record that must be FASTQ and has no qualities. */
export const ASSUMED_QUALITY = PHRED_OFFSET + 40

/** Why `qualities` cannot go with a sequence of that length, if so. */
export function qualityFault(qualities: string, length: number): string | undefined {
  if (qualities.length !== length) return `there are ${qualities.length} qualities for ${length} letters`
  const bad = /[^!-~]/.exec(qualities)
  return bad ? `${JSON.stringify(bad[0])} is not a quality letter` : undefined
}
