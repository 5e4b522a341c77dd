import { expect, test } from 'vitest'
import { Extensions } from '../../../src/count/table/extensions.js'
import { orThrow } from '../../../src/error.js'

const of = (text) => orThrow(Extensions.parse(text))

test('the byte and the text agree, for all 256', () => {
  expect(of('T|CT')).toBe(0xa8)
  for (let byte = 0; byte < 256; byte++) expect(of(Extensions.toString(Extensions.fromByte(byte)))).toBe(byte)
})

test('the reverse complement reverses the bits', () => {
  expect(Extensions.reverseComplement(of('A|C'))).toBe(of('G|T'))
  for (let byte = 0; byte < 256; byte++)
    expect(Extensions.reverseComplement(byte)).toBe(
      parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
    )
})

test('a side can be set, tested, listed and counted', () => {
  const extensions = Extensions.add(of('|tc'), 'left', 'G')
  expect([Extensions.has(extensions, 'left', 'G'), Extensions.has(extensions, 'right', 'G')]).toEqual([
    true,
    false,
  ])
  expect(Extensions.bases(extensions, 'right')).toEqual(['C', 'T'])
  expect(Extensions.count(extensions, 'right')).toBe(2)
  expect(['left', 'right'].map((side) => Extensions.sole(extensions, side))).toEqual(['G', undefined])
  expect(Extensions.sole(Extensions.none, 'left')).toBeUndefined()
  expect(Extensions.Monoid.concat(extensions, of('A|C'))).toBe(of('AG|CT'))
})

test('what is no extension is refused', () => {
  expect(Extensions.parse('AC').left._tag).toBe('malformed_extensions')
  expect(() => Extensions.fromByte(256)).toThrow('from 0 to 255')
  expect(() => Extensions.add(Extensions.none, 'left', 'N')).toThrow('a base must be one of')
})
