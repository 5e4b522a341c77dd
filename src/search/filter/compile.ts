import { NO_QUALITY } from '../../format/batch.js'
import { attributeText, countIn, definitionIn } from '../../format/record/attributes.js'
import { compileTaxonRule } from '../taxonomy/filters.js'
import { errorProbability, QualityMeter } from './quality.js'
import { loadRegexCompiler } from './regex.js'
import type { Bounds, Rule } from './rule.js'
import type { Subject, Test } from './subject.js'
import type { Warn } from './warnings.js'

/** A sum of probabilities is a little off, yet a read of nothing but Q30 must pass both `min: 30` and `max: 30`. */
const ROUNDING_SLACK = 1e-9

const isWithin = (value: number, { min, max }: Bounds): boolean => value >= min && value <= max

const needingQualities =
  (warn: Warn, test: Test): Test =>
  (subject) => {
    if (subject.qualityStart !== NO_QUALITY) return test(subject)
    warn('no qualities', subject.location, 'a record without qualities fails a filter on quality')
    return false
  }

function readQuality({ min, max }: Bounds): Test {
  const meter = new QualityMeter()
  const errors = { min: errorProbability(max + ROUNDING_SLACK), max: errorProbability(min - ROUNDING_SLACK) }
  return ({ bytes, qualityStart, length }) =>
    isWithin(length === 0 ? 1 : meter.meanError(bytes, qualityStart, length), errors)
}

/** In single precision, as grepq compares. */
function meanScore({ min, max }: Bounds, offset: number): Test {
  const meter = new QualityMeter()
  const bounds = { min: Math.fround(min), max: Math.fround(max) }
  return ({ bytes, qualityStart, length }) =>
    isWithin(length === 0 ? 0 : Math.fround(meter.meanLetter(bytes, qualityStart, length) - offset), bounds)
}

async function matching(pattern: string, textOf: (subject: Subject) => string | undefined): Promise<Test> {
  const regex = (await loadRegexCompiler())(pattern)
  return (subject) => {
    const text = textOf(subject)
    return text !== undefined && regex.test(text)
  }
}

/** Gives `result` as soon as a test gives `decisive`. */
async function combine(
  rules: readonly Rule[],
  warn: Warn,
  decisive: boolean,
  result: boolean,
): Promise<Test> {
  const tests: Test[] = []
  for (const rule of rules) tests.push(await compileRule(rule, warn))
  return (subject) => {
    for (const test of tests) if (test(subject) === decisive) return result
    return !result
  }
}

export async function compileRule(rule: Rule, warn: Warn): Promise<Test> {
  switch (rule.kind) {
    case 'length':
      return ({ length }) => isWithin(length, rule.bounds)
    case 'count':
      return ({ attributes }) => isWithin(countIn(attributes), rule.bounds)
    case 'quality':
      return needingQualities(warn, readQuality(rule.bounds))
    case 'meanScore':
      return needingQualities(warn, meanScore(rule.bounds, rule.offset))
    case 'id':
      return matching(rule.pattern, ({ id }) => id)
    case 'title':
      return matching(rule.pattern, ({ title }) => title)
    case 'definition':
      return matching(rule.pattern, ({ attributes }) => definitionIn(attributes))
    case 'attribute':
      return matching(rule.pattern, ({ attributes }) =>
        Object.hasOwn(attributes, rule.name) ? attributeText(attributes[rule.name] ?? null) : undefined,
      )
    case 'hasAttribute':
      return ({ attributes }) => Object.hasOwn(attributes, rule.name)
    case 'ids':
      return (subject) => subject.isIdIn(rule.ids)
    case 'where':
      return (await import('../expression/condition.js')).compileCondition(rule.expression, warn)
    case 'all':
      return combine(rule.rules, warn, false, false)
    case 'any':
      return combine(rule.rules, warn, true, true)
    case 'none':
      return combine(rule.rules, warn, true, false)
    case 'custom':
      return rule.test
    default:
      return compileTaxonRule(rule)
  }
}
