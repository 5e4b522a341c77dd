import { describe, expect, it } from 'vitest'
import { data, expectLogs, runWithLogs, text } from './merkurio.js'

const tag = (input, ...flags) => runWithLogs('tag', data(`input/${input}`), ...flags)
const withoutOwnLine = (sam) => sam.replace(/^@PG\tID:(?:merkurio|polymeric)\t.*\n/m, '')

describe("MerKurio's cases of tagging", () => {
  it.each([
    [5, 'simple.sam', 'matching', 'simple.extracted.sam', 'simple'],
    [6, 'simple.bam', 'all', 'simple.tagged.extracted.sam', 'simple-bam'],
  ])('%i: %s, keeping %s records', (_, input, keep, records, logs) => {
    const run = tag(input, '-F', 'CTC', '--keep', keep)
    expect(withoutOwnLine(run.stdout)).toBe(withoutOwnLine(text(data(`tag/${records}`))))
    expectLogs(run, `tag/${logs}`)
  })

  it('7: logs every occurrence of many patterns', () => {
    const run = tag(
      'simple.bam',
      ...'CTC AC CT AA T A C G GA AG'.split(' ').flatMap((pattern) => ['-F', pattern]),
    )
    const [ours, theirs] = [run.json(), JSON.parse(text(data('tag/many-patterns.json')))]
    const rowsOf = (log) => log.matching_records.map((row) => JSON.stringify(row)).sort()
    expect(rowsOf(ours)).toHaveLength(96)
    expect(rowsOf(ours)).toEqual(rowsOf(theirs))
    expect(ours.pattern_occurrence_counts).toEqual(theirs.pattern_hit_counts)
    expect(ours.summary_statistics).toEqual(theirs.summary_statistics)
  })

  it('10: tags records whose CIGARs do not fit their sequences', () => {
    const run = tag('sample.sam', '-F', 'AAC', '--strand', 'forward')
    expect(withoutOwnLine(run.stdout)).toBe(
      text(data('input/sample.sam')).replaceAll(/^[^@].*/gm, '$&\tkm:Z:AAC'),
    )
    expect(run.json().matching_records.map(({ position }) => position)).toEqual(['8', '5', '1'])
  })
})
