import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatTitle, idIn, parseTitle } from '../../../src/format/record/title.js'
import { LIMITS } from '../../../src/limits.js'

const attributesOf = (title, style?) => JSON.parse(JSON.stringify(parseTitle(title, style).attributes))
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)

describe('JSON titles', () => {
  test.each([
    ['s {"count":10} my text', { count: 10, definition: 'my text' }],
    ['s\t{"definition":"a"}  b ', { definition: 'a b' }],
    ['s {"count":-3}', { count: 1 }],
    ['s {"a":"}\\"\\u00e9\\\\"} x', { a: '}"é\\', definition: 'x' }],
    ['s {"m":{"ok":true,"deep":{"l":[1,null]}}}', { m: { ok: true, deep: { l: [1, null] } } }],
    [
      's {"big":12345678901234567890,"huge":1e999,"tiny":2e-13}',
      { big: '12345678901234567890', huge: '1e999', tiny: 2e-13 },
    ],
  ])('%s', (title, expected) => expect(attributesOf(title)).toEqual(expected))

  test('an id key replaces the id', () => {
    expect(parseTitle('s {"id":"other"}')).toEqual({ id: 'other', attributes: {}, style: 'json' })
    expect(idIn('s {"id":"other"}')).toBe('other')
    expect(idIn('s {"id":')).toBe('s')
  })

  test.each([
    ['s {weird', /never closed/],
    ['s count=many;', /count must be a whole number/],
    ['s {count:1}', /not valid JSON/],
    ['s {"a":[1}]', /not valid JSON/],
    ['s {"count":1.5}', /count must be a whole number, not 1.5/],
    ['s {"count":"2"}', /count must be a whole number/],
  ])('%s is an error with its place', (title, reason) => {
    expect(() => parseTitle(title, undefined, { file: 'f', line: 7 })).toThrow(
      expect.objectContaining({
        _tag: 'malformed_input',
        file: 'f',
        line: 7,
        reason: expect.stringMatching(reason),
      }),
    )
  })

  test('either style can be forced', () => {
    expect(attributesOf('s {weird', 'obi')).toEqual({ definition: '{weird' })
    expect(attributesOf('s a=1; b', 'json')).toEqual({ definition: 'a=1; b' })
  })

  test('names that objects inherit are ordinary keys', () => {
    const { attributes } = parseTitle('s {"__proto__":{"polluted":1},"m":{"__proto__":2}}')
    expect(Object.keys(attributes)).toEqual(['__proto__', 'm'])
    expect([attributes.polluted, attributes.constructor, attributes.m.toString]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
    expect(formatTitle({ id: 's', attributes, style: 'json' })).toBe(
      's {"__proto__":{"polluted":1},"m":{"__proto__":2}}',
    )
  })
})

describe('OBI titles', () => {
  test.each([
    [
      "s count=2; m={'a':1}; name=Homo sapiens; a note",
      { count: 2, m: { a: 1 }, name: 'Homo sapiens', definition: 'a note' },
    ],
    ['s a plain title', { definition: 'a plain title' }],
    ['s', {}],
    ['s a=1;bc=2;', { a: 1, bc: 2 }],
    ['s a = 0.968 ; b=-2e-3; c=+4;', { a: 0.968, b: -0.002, c: 4 }],
    ["s a='x; y'; b=T; c=False; d=;", { a: 'x; y', b: true, c: false, d: '' }],
    ["s m={9606: 2, 'k;': [1,'a\"b']};", { m: { 9606: 2, 'k;': [1, 'a"b'] } }],
    ['s m={not; json}; n=[open; o=1;', { m: '{not; json}', n: '[open', o: 1 }],
    ['s well=007; tag=12345678901234567890;', { well: '007', tag: '12345678901234567890' }],
    ['s length=100', { definition: 'length=100' }],
    ['s a=1; 2b=2; c=3;', { a: 1, definition: '2b=2; c=3;' }],
    ['s constructor=1;', { constructor: 1 }],
  ])('%s', (title, expected) => expect(attributesOf(title)).toEqual(expected))

  test('are written sorted, with quotes only where a value would not read back', () => {
    const attributes = {
      z: 'a;b',
      n: '12',
      taxid: '9606',
      m: { k: "it's" },
      a: 'Homo sapiens',
      definition: 'note',
    }
    expect(formatTitle({ id: 's', attributes, style: 'obi' })).toBe(
      "s a=Homo sapiens; m={'k':'it\\u0027s'}; n='12'; taxid=9606; z='a;b';  note",
    )
  })

  test.each([{ 'two words': 1 }, { a: "it's; odd" }, { a: 'line\nbreak' }])('refuse %j', (attributes) => {
    expect(() => formatTitle({ id: 's', attributes, style: 'obi' })).toThrow(
      /cannot be written in an OBI title/,
    )
  })

  test('an attribute named id does not become the id in a JSON title', () => {
    expect(formatTitle({ ...parseTitle('s id=7;'), style: 'json' })).toBe('s {"id_attribute":7}')
  })
})

test.each([
  ['json', (depth) => `s {"a":${nested(depth - 1)}}`],
  ['obi', (depth) => `s a=${nested(depth - 1)};`],
])('%s nesting is refused just past the limit', (_, title) => {
  expect(parseTitle(title(LIMITS.nesting)).attributes.a).toHaveLength(1)
  for (const depth of [LIMITS.nesting + 1, 1e6]) {
    expect(() => parseTitle(title(depth))).toThrow(expect.objectContaining({ _tag: 'limit_exceeded' }))
  }
})

test.each(['a={x}; ', "a='; ", 'a=[]x; '])('a title of many %j is read to its end', (item) => {
  expect(attributesOf(`s ${item.repeat(20_000)}the end`).definition).toBe('the end')
})

describe('a written title reads back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab1T.;=\'"\\{}[] é') })
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(text, fc.integer(), fc.boolean(), fc.constantFrom(0.25, -1e-9)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }))
  const attributes = fc.record(
    { a: value, 'b.c': value, definition: text.filter(Boolean) },
    { requiredKeys: [] },
  )

  test('in JSON, whatever the id', () => {
    fc.assert(
      fc.property(text, attributes, (id, attributes) => {
        expect(parseTitle(formatTitle({ id, attributes, style: 'json' }))).toMatchObject({ id, attributes })
      }),
    )
  })

  test('in the OBI style, unless it is refused', () => {
    const isWritable = (item) => typeof item !== 'string' || !item.includes("'")
    fc.assert(
      fc.property(attributes, (attributes) => {
        fc.pre(Object.values(attributes).every(isWritable))
        expect(attributesOf(formatTitle({ id: 's', attributes, style: 'obi' }))).toEqual(attributes)
      }),
      { numRuns: 500 },
    )
  })
})
