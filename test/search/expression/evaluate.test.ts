import { Filter } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { compileExpression } from '../../../src/search/expression/compile.js'
import { Scope } from '../../../src/search/expression/scope.js'
import { subjectOf } from '../../../src/search/filter/subject.js'
import { record, sift } from '../../support/filters.js'

const ANNOTATED = record({
  qualities: 'I5+!I',
  definition: 'a grey wolf',
  attributes: {
    count: 12,
    taxid: 9612,
    merged_sample: { b: 9, a: 3, c: 9 },
    depths: [4, 1, 7],
    nothing: null,
    pattern: '^a g',
    nested: { list: [{ x: 'deep' }] },
  },
})

const valueOf = async (text, subject = ANNOTATED) =>
  (await compileExpression(text))(new Scope(subjectOf(subject)))

const cases = (table) =>
  test.each(table)('%s', async (text, expected) => expect(await valueOf(text)).toEqual(expected))

describe('literals', () =>
  cases([
    ['1.5e2', 150],
    ['.5', 0.5],
    [String.raw`"a\tb\"\\\u00e9\x41"`, 'a\tb"\\éA'],
    [String.raw`"\d+\."`, String.raw`\d+\.`],
    ['`a\\n"`', 'a\\n"'],
    ["'single'", 'single'],
    ['[1, "a", [true, null]]', [1, 'a', [true, null]]],
    ['{"a": 1 + 1, "b": {}}', { a: 2, b: {} }],
    ['{"a": [5]}.a[0]', 5],
  ]))

describe('precedence', () =>
  cases([
    ['-2 ** 2', 4],
    ['2 ** 3 ** 2', 64],
    ['2 * 3 ** 2', 18],
    ['1 + 7 % 4 * 2', 7],
    ['8 - 2 - 1', 5],
    ['1 << 1 + 1', 4],
    ['6 & 1 << 1', 2],
    ['1 | 2 & 2', 2],
    ['1 ^ 3 & 2', 2],
    ['3 & 1 == 1', true],
    ['1 == 1 in [true]', true],
    ['true || false && false', true],
    ['0 || false ?? 7', 7],
    ['0 ?? 1 ? "a" : "b"', 'a'],
    ['false ? 1 : true ? 2 : 3', 2],
    ['!true == false', true],
    ['(1 + 2) * 3', 9],
  ]))

describe('operators', () =>
  cases([
    ['7 / 2', 3.5],
    ['~5', -6],
    ['1 << 40 | 1', 2 ** 40 + 1],
    ['-8 >> 1', -4],
    ['1 << 1e9', 0],
    ['"1" + "2"', '12'],
    ['"1" + 2', 3],
    ['"10" < "9"', true],
    ['"10" < 9', false],
    ['"9606" == 9606', true],
    ['"1.0" == "1"', false],
    ['"wolf" != 1', true],
    ['"" == 0', false],
    ['"wolf" == [1]', false],
    ['null == false', false],
    ['"TRUE" == true', true],
    ['[1, {"a": "2"}] == [1, {"a": 2}]', true],
    ['{"a": 1} == [1] || 1 == {"a": 1}', false],
    ['"9612" in [1, annotations.taxid]', true],
    ['"" ?? false ?? 0 ?? null ?? "last"', 'last'],
    ['"TRUE" && 2 && !"false" && !null', true],
    ['false && annotations.absent', false],
    ['true || annotations.absent', true],
    ['true ? 1 : annotations.absent', 1],
    ['annotations.count =~ "^1"', true],
    ['sequence.Definition() !~ "WOLF"', true],
    ['sequence.Definition() =~ annotations.pattern', true],
    ['sequence =~ "^GAT" && sequence.String() =~ "TCG$"', true],
  ]))

describe('the record', () =>
  cases([
    ['annotations["count"]', 12],
    ['annotations.nothing', null],
    ['annotations.nested.list[0]["x"]', 'deep'],
    ['[sequence.Id(), sequence.Len(), sequence.Count(), sequence.Taxid()]', ['r1', 5, 12, '9612']],
    ['sequence.String()', 'gatcg'],
    ['sequence.Qualities()', [40, 20, 10, 0, 40]],
    ['[sequence.HasAttribute("nothing"), sequence.HasAttribute("id")]', [true, false]],
    [
      'sequence.HasAnnotation() && sequence.HasDefinition() && sequence.HasSequence() && sequence.HasQualities()',
      true,
    ],
  ]))

test('a bare record has defaults', async () => {
  const text =
    '[sequence.Count(), sequence.Taxid(), qualities(sequence), sequence.HasAnnotation(), sequence.HasQualities()]'
  expect(await valueOf(text, record({ letters: 'AC' }))).toEqual([1, 'NA', [40, 40], false, false])
})

describe('functions', () =>
  cases([
    ['[len(sequence), len("wolf🐺"), len([1]), len(annotations.merged_sample)]', [5, 5, 1, 3]],
    ['[min(annotations.depths), max(annotations.merged_sample), max(3)]', [1, 9, 3]],
    ['[whichmin(annotations.depths), whichmax(annotations.merged_sample)]', [1, 'b']],
    ['filtermin(annotations.merged_sample, 9)', { b: 9, c: 9 }],
    ['filtermax(annotations.depths, 4)', [4, 1]],
    ['saturatingsub(annotations.merged_sample, 3)', { b: 6, c: 6 }],
    ['[saturatingsub(annotations.depths, 4), saturatingsub(1, 2)]', [[0, 0, 3], 0]],
    ['[contains(annotations, "count"), contains(annotations, "x"), contains([1], 0)]', [true, false, false]],
    [
      '[ismap(annotations.merged_sample), ismap([]), ismap(null), isvector([]), isvector("a")]',
      [true, false, false, true, false],
    ],
    ['[elementof([7, 8], 1), elementof({"k": 2}, "k"), elementof("🐺b", 1)]', [8, 2, 'b']],
    ['[int(-2.7), int("3.9"), numeric("1e3"), numeric(true)]', [-2, 3, 1000, 1]],
    ['[string(0.5), string(true), string({"b": [1], "a": "x"})]', ['0.5', 'true', '{"a":"x","b":[1]}']],
    [
      '[bool(2), bool(0), bool("Yes"), bool("ON"), bool("t"), bool("no")]',
      [true, false, true, true, true, false],
    ],
    ['ifelse(0, "a", "b")', 'b'],
    ['[gc(sequence), gcskew(sequence), gc("GCNN")]', [0.6, 1 / 3, 1]],
    ['composition("AaCnGT-")', { a: 2, c: 1, g: 1, t: 1, o: 2 }],
    ['substr(sequence, 1, 3)', 'atc'],
    ['subspc(sequence.Definition())', 'a_grey_wolf'],
    ['replace("a1b22", `(\\d+)`, "<$1$$>")', 'a<1$>b<22$>'],
    ['replace("ab", "(?P<first>a)", "${first}${none}${constructor}$7!")', 'a!b'],
    ['replace("baac", "a*", "-")', '-b-c-'],
    ['sprintf("%d|%5.2f|%-4s|%03d|%+d|%x|%%", 12, 3.14159, "ab", -5, 2, 255)', '12| 3.14|ab  |-05|+2|ff|%'],
    [
      'sprintf("%e %.3g %g %q %t %v %.2s", 1234.5, 1234.5, 0.25, "a", true, [1], "wolf")',
      '1.234500e+03 1.23e+03 0.25 "a" true [1] wo',
    ],
    ['date("2024-03-01") > date("2024-02-29T23:59:59")', true],
    ['date("2024-03-01T02:00+0200") == "2024-03-01"', true],
  ]))

describe('an expression without a value is false, with a warning', () => {
  test.each([
    ['annotations.absent == 1', 'no attribute "absent"'],
    ['annotations.absent != 1', 'no attribute "absent"'],
    ['!(annotations.absent ?? 0)', 'no attribute "absent"'],
    ['ifelse(true, true, annotations.absent)', 'no attribute "absent"'],
    ['annotations.merged_sample.z > 0', 'no key "z"'],
    ['annotations.depths[3] > 0', 'no item 3'],
    ['"wolf" > 1', 'the text "wolf" is not a number'],
    ['"yes"', 'is not true or false'],
    ['0 / 0', 'NaN is not true or false'],
    ['1 in "1"', 'is not a list'],
    ['max([]) > 0', 'empty'],
    ['substr("abc", 2, 2) == ""', 'substr'],
    ['date("2023-02-30") == 0', 'ISO 8601'],
    ['date("01/02/2024") == 0', 'ISO 8601'],
    ['sprintf("%999999999d", 1) == ""', 'at most 100'],
    ['sprintf("%.999f", 1) == ""', 'at most 100'],
    ['sprintf("%d %d", 1) == ""', 'fewer values'],
    ['sprintf("%y", 1) == ""', '"%y"'],
    ['"a" =~ "(" + ""', 'bad regex'],
  ])('%s', async (text, cause) => {
    const warnings = []
    const holds = await Filter.toPredicate(Filter.where(text), {
      onWarning: (message) => warnings.push(message),
    })
    expect([holds(ANNOTATED), holds(ANNOTATED)]).toEqual([false, false])
    expect(warnings).toEqual([expect.stringContaining(cause)])
  })

  test('the warning names the first record, and others still pass', async () => {
    const { ids, warnings } = await sift('>a x=1;\nA\n>b\nA\n>c\nA\n>d x=1;\nA\n', {
      filter: Filter.where('annotations.x == 1'),
    })
    expect(ids).toEqual(['a', 'd'])
    expect(warnings).toEqual([expect.stringMatching(/^in, line 3: the record has no attribute "x"/)])
  })

  test('warnings stay few when each record fails in its own way', async () => {
    const text = Array.from({ length: 100 }, (_, index) => `>r${index}\nA\n`).join('')
    const { warnings } = await sift(text, { filter: Filter.where('annotations[sequence.Id()]') })
    expect(warnings).toHaveLength(20)
  })
})

describe('nothing but the record is in reach', () => {
  test.each([
    'annotations.constructor',
    'annotations.__proto__',
    'annotations["to" + "String"]',
    '{"a": 1}.constructor',
    '{"a": 1}.__proto__',
    '[1].length',
    '[1]["map"]',
    '"text".constructor',
    'sequence["length"]',
    'composition(sequence).hasOwnProperty',
    'elementof(date("2020-01-01"), "getTime")',
  ])('%s has no value', (text) => expect(valueOf(text)).rejects.toThrow(/has no|is not a/))

  test('__proto__ is an ordinary key', async () => {
    expect(await valueOf('{"__proto__": {"x": 1}}.__proto__.x')).toBe(1)
    expect(await valueOf('contains({"__proto__": {"x": 1}}, "x")')).toBe(false)
    const { ids } = await sift('>a {"__proto__":5}\nA\n>b\nA\n', {
      filter: Filter.where('annotations.__proto__ == 5'),
    })
    expect(ids).toEqual(['a'])
  })
})

describe('work is bounded', () => {
  test('nested replacements cannot grow a text without end', async () => {
    const text = `${'replace('.repeat(30)}"a"${', "", "aaaaaaaa")'.repeat(30)} == ""`
    await expect(sift('>a\nA\n', { filter: Filter.where(text) })).rejects.toMatchObject({
      _tag: 'limit_exceeded',
      line: 1,
    })
  })

  test('a long sequence cannot be copied many times', async () => {
    const long = record({ letters: 'A'.repeat(100_000) })
    await expect(valueOf(`[${Array(100).fill('sequence')}]`, long)).rejects.toMatchObject({
      _tag: 'limit_exceeded',
    })
    expect(await valueOf('len(sequence + sequence)', long)).toBe(200_000)
  })

  test('a regex that would backtrack runs in linear time', async () => {
    expect(await valueOf('sequence =~ "^(a+)+c"', record({ letters: 'A'.repeat(5000) }))).toBe(false)
  })
})
