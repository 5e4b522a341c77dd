import fc from 'fast-check'
import jsep from 'jsep'
import { Filter, PolymericError } from 'polymeric'
import { expect, onTestFinished, test } from 'vitest'
import { record } from '../../support/filters.js'

const compile = (text) => Filter.toPredicate(Filter.where(text))

test.each([
  ['', 1, 'expected a value, but found the end'],
  ['1 +', 4, 'expected a value'],
  ['1 2', 3, "expected an operator, but found '2'"],
  ['1; 2', 2, 'expected an operator'],
  ['(1, 2)', 3, "expected ')'"],
  ['()', 2, 'expected a value'],
  ['[1 2]', 4, "expected ',' or ']'"],
  ['[1,,2]', 4, 'expected a value'],
  ['{"a" 1}', 6, "expected ':'"],
  ['true ? 1', 9, "expected ':'"],
  ['annotations.count = 1', 19, "equality is '=='"],
  ['1 === 1', 5, 'expected a value'],
  ['true and true', 6, "write '&&'"],
  ['1 == "open', 6, 'never closed'],
  ['annotations.', 13, 'expected a name'],
  ['annotations?.x', 14, "no '?.'"],
  ['1 < count', 5, 'annotations.count'],
  ['this', 1, 'no variable'],
  ['1 + Len(sequence)', 5, 'try len'],
  ['constructor("x")', 1, 'no function'],
  ['sequence.toString()', 10, 'no method'],
  ['sequence.Len > 1', 10, 'sequence.Len()'],
  ['sequence.constructor.constructor("x")()', 1, 'only functions'],
  ['annotations.x.trim()', 15, 'only functions'],
  ['1 + gc()', 5, 'takes 1 argument, not 0'],
  ['sprintf()', 1, 'takes 1 argument'],
  ['qualities("a")', 1, 'qualities(sequence)'],
  ['"a" =~ "(?=a)"', 8, 'look-around'],
  ['false && replace("a", "[", "")', 23, 'bad regex'],
])('%j is refused at column %i', async (text, column, cause) => {
  const error = await compile(text).catch((caught) => caught)
  expect(error._tag).toBe('invalid_argument')
  expect(error.message).toContain(`column ${column}: `)
  expect(error.message).toContain(cause)
})

test('the message points at the fault', async () => {
  await expect(compile('len(sequence) > > 2')).rejects.toThrow('\n  len(sequence) > > 2\n                  ^')
})

test.each([
  ['brackets', `${'('.repeat(30_000)}1${')'.repeat(30_000)}`, 'nested more than 64'],
  ['lists', '['.repeat(60_000), 'nested more than 64'],
  ['maps', '{"a":'.repeat(10_000), 'nested more than 64'],
  ['negations', `${'!'.repeat(60_000)}true`, 'nested more than 64'],
  ['conditions', `${'1?1:'.repeat(10_000)}1`, 'nested more than 64'],
  ['sums', `${'1+'.repeat(30_000)}1`, 'more than 1000 operators'],
  ['members', `annotations${'.a'.repeat(30_000)}`, 'more than 1000 operators'],
  ['characters', `"${'a'.repeat(70_000)}"`, 'longer than 65536'],
  ['repeats', `"a" =~ "${'a{1000}'.repeat(200)}"`, 'more than 100000 positions'],
])('too many %s are refused in a short message', async (_, text, cause) => {
  const { message } = await compile(text).catch((caught) => caught)
  expect(message).toContain(cause)
  expect(message.length).toBeLessThan(400)
})

test('an expression at the limits runs', async () => {
  const holds = await compile(`${'('.repeat(64)}${'1+'.repeat(999)}1 == 1000${')'.repeat(64)}`)
  expect(holds(record())).toBe(true)
})

test("another user's jsep and ours leave each other alone", async () => {
  jsep.addBinaryOp('mod', 10)
  jsep.hooks.add('after-token', ({ node }) => node?.value === 41 && (node.value = 0))
  onTestFinished(() => {
    jsep.removeBinaryOp('mod')
    jsep.hooks['after-token'].pop()
  })
  expect((await compile('41 in [40 + 1]'))(record())).toBe(true)
  await expect(compile('1 mod 2')).rejects.toThrow('expected an operator')
  expect(jsep('1 mod 2').operator).toBe('mod')
  expect(jsep('2 ** 3 ** 2').right.operator).toBe('**')
  expect(jsep('a in b').type).toBe('Compound')
})

test('any run of tokens gives true, false or a PolymericError', async () => {
  const leaf = fc.constantFrom(
    ...'0 -1 1e308 1e999 0.5 "" "a" "%5d" "(" null true sequence annotations [] {} [1,"b"] date("2020-01-01")'.split(
      ' ',
    ),
  )
  const operator = fc.constantFrom(...'** * / % + - << >> & | ^ == != < >= =~ in && || ?? , .'.split(' '))
  const unary = fc.constantFrom(
    ...'- ! ~ len min whichmax int numeric string bool gc composition subspc date sprintf'.split(' '),
  )
  const binary = fc.constantFrom(...'filtermin saturatingsub contains elementof sprintf'.split(' '))
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.tuple(tie('tree'), operator, tie('tree')).map((parts) => parts.join(' ')),
      fc.tuple(unary, tie('tree')).map(([name, a]) => `${name}(${a})`),
      fc.tuple(binary, tie('tree'), tie('tree')).map(([name, a, b]) => `${name}(${a}, ${b})`),
      fc
        .tuple(fc.constantFrom('substr', 'replace'), leaf, leaf, leaf)
        .map(([name, ...rest]) => `${name}(${rest})`),
    ),
  }))
  await fc.assert(
    fc.asyncProperty(tree, async (text) => {
      const outcome = await compile(text)
        .then((holds) => holds(record()))
        .catch((error) => error)
      expect(typeof outcome === 'boolean' || outcome instanceof PolymericError).toBe(true)
    }),
    { numRuns: 2000 },
  )
})
