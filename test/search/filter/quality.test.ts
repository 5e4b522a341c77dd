import fc from 'fast-check'
import { expect, test } from 'vitest'
import { QualityMeter } from '../../../src/search/filter/quality.js'

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

test('the kernel agrees with a plain sum, for runs of any place, length and order', () => {
  const meter = new QualityMeter()
  const run = fc.tuple(
    fc.nat(70_000),
    fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 70_000 })),
  )
  fc.assert(
    fc.property(fc.integer(), fc.array(run, { minLength: 1, maxLength: 5 }), (seed, runs) => {
      const bytes = new Uint8Array(140_000).map(
        (_, at) => 33 + ((Math.imul(at ^ seed, 0x9e3779b1) >>> 8) % 94),
      )
      for (const [start, length] of runs) {
        const letters = [...bytes.subarray(start, start + length)]
        expect(meter.meanLetter(bytes, start, length)).toBe(mean(letters))
        const error = mean(letters.map((letter) => 10 ** ((33 - letter) / 10)))
        expect(meter.meanError(bytes, start, length) / error).toBeCloseTo(1, 10)
      }
    }),
    { numRuns: 25 },
  )
})
