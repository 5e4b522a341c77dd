import { randomDna } from 'polymeric'
import { expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'

test('prints the lines of its seed', () => {
  const lines = [...randomDna({ count: 3, length: 20, seed: -7 })].map((strand) => `${strand}\n`)
  expect(polymeric(['random', '-n', 3, '-l', 20, '--seed', -7])).toMatchObject({
    status: 0,
    stdout: lines.join(''),
  })
})

test('needs both a count and a length', () => {
  expect(polymeric(['random', '-n', 3])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--length'),
  })
})
