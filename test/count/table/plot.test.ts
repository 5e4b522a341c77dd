import { expect, test } from 'vitest'
import { findCoverage } from '../../../src/count/table/plot/coverage.js'
import { plotSpectrum } from '../../../src/count/table/plot/plot.js'

const sampled = (distinctAt) =>
  Array.from({ length: 100 }, (_, index) => [index + 1, Math.round(distinctAt(index + 1))]).filter(
    ([, distinct]) => distinct > 0,
  )
const reads = sampled((count) => 2e7 / 5 ** count + 3e5 * Math.exp(-((count - 30) ** 2) / 60))
const assembly = sampled((count) => 5e6 / count ** 3 + (count === 7 ? 3e4 : 0))

test('reads have a valley and a peak; an assembly, for all its repeats, has none', () => {
  expect(findCoverage(reads)).toEqual({ valley: 8, peak: 30, height: 3e5 })
  expect([assembly, [], [[3, 1]]].map(findCoverage)).toEqual([undefined, undefined, undefined])
})

test('the panel of coverage is drawn only where there is a peak', async () => {
  expect(await plotSpectrum({ spectrum: reads })).toMatch(/valley at 8[^]*peak at 30[^]*logarithmic/)
  expect(await plotSpectrum({ spectrum: assembly })).not.toMatch('Coverage')
})

test.each([[[]], [[[1, 1]]], [[[2 ** 52, 1]]], [reads]])(
  'every coordinate is a number (%#)',
  async (spectrum) => {
    for (const series of [{ spectrum }, [{ spectrum }, { spectrum: reads }], []])
      expect(await plotSpectrum(series)).toMatch(/^<svg (?![^]*(?:NaN|Infinity|undefined))[^]*<\/svg>\n$/)
  },
)

test('titles and labels stay text', async () => {
  const hostile = '</text><script>"&\u0001'
  const svg = await plotSpectrum([{ spectrum: reads, label: hostile }, { spectrum: assembly }], {
    title: hostile,
  })
  expect(svg).not.toMatch(/<script|\u0001|&(?!#)/)
  expect(svg.split('&#60;script&#62;')).toHaveLength(4)
})
