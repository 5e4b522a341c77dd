import { expect, test } from 'vitest'
import { globMatcher } from '../../../src/node/tables/index-folder/glob.js'

const NAMES = ['a', 'A', 'b', 'ab', 'abab', 'a*', 'a.b', '-', ']', '𝛼']

test.each([
  ['a', 'a'],
  ['?', 'a A b - ] 𝛼'],
  ['a*', 'a ab abab a* a.b'],
  ['*ab', 'ab abab'],
  ['a*b*b', 'abab'],
  ['a.?', 'a.b'],
  ['a\\*', 'a*'],
  ['[a-c]', 'a b'],
  ['[^a-z]', 'A - ] 𝛼'],
  ['[]a-]', 'a - ]'],
  ['', ''],
])('%j matches %j', (pattern, expected) => {
  expect(NAMES.filter(globMatcher(pattern)).join(' ')).toBe(expected)
})

test.each(['[a', 'a\\', '[]'])('%j is malformed', (pattern) => {
  expect(() => globMatcher(pattern)).toThrow('ends inside')
})

test('many stars do not multiply the work', () => {
  expect(globMatcher(`${'a*'.repeat(50)}b`)('a'.repeat(200))).toBe(false)
})
