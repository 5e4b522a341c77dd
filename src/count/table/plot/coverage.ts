import type { Spectrum } from '../file/layout.js'

/** The hump of k-mers from the genome in a spectrum of reads, and the valley between it and those from errors. */
export interface Coverage {
  readonly valley: number
  readonly peak: number
  /** Distinct k-mers at the peak. */
  readonly height: number
}

/** A hump must rise this far above the valley, and by more than this many standard errors of a Poisson count. */
const LEAST_RISE = 1.2
const LEAST_STANDARD_ERRORS = 5

/** It must also hold this share of all k-mers, which a family of repeats in an assembly does not. */
const LEAST_SHARE = 0.2

/** Looks no further than this coverage. */
const HIGHEST_COUNT = 10_000

export function findCoverage(spectrum: Spectrum): Coverage | undefined {
  const distinctAt = new Map(spectrum)
  const lastCount = Math.min(spectrum.at(-1)?.[0] ?? 0, HIGHEST_COUNT)
  let valley = spectrum[0]?.[0] ?? 1
  let rise = valley
  for (; rise <= lastCount; rise++) {
    const [floor, distinct] = [distinctAt.get(valley) ?? 0, distinctAt.get(rise) ?? 0]
    if (distinct < floor) valley = rise
    else if (
      distinct > LEAST_RISE * floor &&
      distinct - floor > LEAST_STANDARD_ERRORS * Math.sqrt(distinct + floor)
    )
      break
  }
  if (rise > lastCount) return undefined
  const beyond = spectrum.filter(([count]) => count > valley && count <= HIGHEST_COUNT)
  const [peak, height] = beyond.reduce((best, row) => (row[1] > best[1] ? row : best))
  const total = (rows: Spectrum) => rows.reduce((sum, [count, distinct]) => sum + count * distinct, 0)
  const hump = beyond.filter(([count]) => count <= 3 * peak)
  return total(hump) >= LEAST_SHARE * total(spectrum) ? { valley, peak, height } : undefined
}
