import { Filter, orThrow, parseQueries } from 'polymeric'
import { batchOf } from '../../src/format/batch.js'
import { openMatcher } from '../../src/search/match/batch-matcher.js'
import { planSearch } from '../../src/search/match/plan.js'
import { record } from '../support/filters.js'
import { fuzz } from './harness.js'

const RECORDS = [
  record({
    qualities: 'I5+!I',
    definition: 'a wolf',
    attributes: { count: 12, taxid: 9612, list: [4, 1], map: { a: 2, b: null } },
  }),
  record({ letters: '' }),
]

const EXPRESSIONS = [
  'annotations.count >= 2 ** 3 && (sequence.Len() % 2 == 1 || !annotations["map"].b) ? 1 << 2 | 1 : -.5e1',
  'sequence =~ "^GA[TC]+" && sequence.Definition() !~ `\\d{2,}` && annotations.taxid in [1, "9612"]',
  'len(replace(subspc(sequence.Id()), "(?P<x>r)", "${x}$1")) > max(annotations.map.a) ?? min(annotations.list)',
  'sprintf("%5.2f|%-4s|%03d|%x", gc(sequence), substr(sequence, 1, 3), int("3.9"), 255) != string({"a": [1]})',
  'contains(filtermin(composition(sequence), 1), "a") && elementof(saturatingsub(annotations.list, 1), 0)',
  'ifelse(date("2024-03-01T02:00+0200") > date("2024-02-29"), whichmax(sequence.Qualities()), numeric(null))',
]
const TOKENS = [
  ...'annotations sequence annotations.list annotations.map null true "" [] {} [[]] ( ) in ?? ** =~ %9999d %.200f %*d'.split(
    ' ',
  ),
  ...'len min max whichmin filtermax saturatingsub contains elementof int numeric string gc gcskew substr sprintf date'.split(
    ' ',
  ),
]

fuzz('expressions', { percent: 11, seeds: EXPRESSIONS, words: TOKENS }, async (bytes) => {
  RECORDS.filter(await Filter.toPredicate(Filter.where(bytes.toString())))
})

const QUERY_LISTS = [
  '# primers\nACGTRYN\nGG[AT]C{2,4}(A|TT)+\n^AC.T$\n',
  '>one\nACGTTGCA\nGGT\n>two\nA!C#[GT]T\n',
  '{"regexSet":{"regexSetName":"s","regex":[{"regexName":"a","regexString":"ACRT","variants":[{"variantName":"v","variantString":"ACGT"}]}],"headerRegex":"^r","minimumSequenceLength":2,"minimumAverageQuality":20,"qualityEncoding":"Phred+33"}}',
]
const READS = batchOf(['ACGTTGCAGGTACGTACNGGACCCTT', '', 'acgu'])

fuzz(
  'query lists',
  { percent: 2, seeds: QUERY_LISTS, words: ['(?i)', '{1000}', '[^', '\\b', '*', 'null', '[]', 'NNNN'] },
  async (bytes) => {
    const { queries } = orThrow(parseQueries(bytes.toString()))
    Array.from((await openMatcher(orThrow(planSearch(queries)))).hits(READS))
  },
)
