import { setImmediate } from 'node:timers/promises'
import { PolymericError } from 'polymeric'
import { expect, test } from 'vitest'
import { seededNumbers } from '../support/random.js'
import { mutant } from './mutate.js'

const { POLYMERIC_SEED = 20, POLYMERIC_FUZZ_CASES } = process.env
const IS_LONG = process.env.npm_lifecycle_event === 'fuzz'
const ALL_CASES = Number(POLYMERIC_FUZZ_CASES ?? (IS_LONG ? 1_000_000 : 5000))
const HOURS = 3_600_000

/** The outcome of `work`: its value, or the `PolymericError` that it failed with. Any other failure is a find. */
export async function outcomeOf(work) {
  try {
    return await work()
  } catch (error) {
    if (error instanceof PolymericError) return error
    throw error
  }
}

/** What must hold of an accepted input: a refusal here is a find too. */
export async function mustSucceed(work) {
  const outcome = await outcomeOf(work)
  if (outcome instanceof PolymericError)
    throw new Error(`our own output is refused: ${outcome._tag}`, { cause: outcome })
  return outcome
}

/**
 * Gives `check` mutants of `target.seeds`: `target.percent` of the run's cases. Each case has its own random
 * numbers, so the same seed always gives the same cases. `check` may return, or throw a `PolymericError`.
 */
export function fuzz(name, target, check) {
  const seeds = target.seeds.map((seed) => Buffer.from(seed))
  const cases = Math.ceil((ALL_CASES * target.percent) / 100)

  test(
    `${cases} mutants of ${name} each give a result or a PolymericError`,
    { timeout: IS_LONG ? 10 * HOURS : undefined },
    async () => {
      for (const seed of seeds) await check(Buffer.from(seed), { below: seededNumbers(0), seed })

      const finds = new Map()
      let refused = 0
      const caseSeeds = seededNumbers(Number(POLYMERIC_SEED))
      for (let index = 0; index < cases; index++) {
        const below = seededNumbers(caseSeeds(2 ** 32))
        const { bytes, seed } = mutant({ ...target, seeds }, below)
        try {
          if ((await outcomeOf(() => check(Buffer.from(bytes), { below, seed }))) instanceof PolymericError)
            refused++
        } catch (error) {
          // Only the shortest input is kept for each place that fails.
          const place = String(error.stack)
            .match(/^ +at .*/gm)
            ?.slice(0, 2)
            .join('\n')
          if (finds.get(place)?.input.length <= bytes.length) continue
          finds.set(place, {
            error: `${error}`,
            cause: `${error.cause ?? ''}`,
            place,
            input: bytes.toString('latin1'),
          })
        }
        if (index % 1000 === 0) await setImmediate()
      }
      expect([...finds.values()].map((find) => JSON.stringify(find))).toEqual([])
      // Mutants that all pass, or all fail, would try little of a parser.
      if (cases >= 200) expect([refused > 0, refused < cases]).toEqual([true, true])
    },
  )
}
