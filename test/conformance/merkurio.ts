import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

export const data = (path) => conformanceFile('merkurio', path)
export const text = (path) => readFileSync(path, 'utf8')

export function runWithLogs(command, ...flags) {
  const { path } = scratch()
  const logs = ['--hits', path('hits.log'), '--hits', path('hits.json')]
  const run = polymeric([command, '--layout', 'merkurio', '--case-sensitive', ...logs, ...flags])
  return { ...run, log: () => text(path('hits.log')), json: () => JSON.parse(text(path('hits.json'))) }
}

/** Without what tells of the program and the moment, and with the rows as a set. */
function comparableLog(log) {
  const lines = log.split('\n').slice(4)
  const isRow = (line) => /^[^#]/.test(line)
  return { frame: lines.map((line) => (isRow(line) ? 'row' : line)), rows: lines.filter(isRow).sort() }
}

function comparableJson(log) {
  const { case_insensitive, input_files, inverted_matching, subcommand } = log.meta_information
  return {
    ...log,
    matching_records: log.matching_records.map((row) => JSON.stringify(row)).sort(),
    meta_information: { case_insensitive, input_files, inverted_matching, subcommand },
    metaKeys: Object.keys(log.meta_information),
    pattern_occurrence_counts: undefined,
  }
}

export function expectLogs(run, name) {
  expect(comparableLog(run.log())).toEqual(comparableLog(text(data(`${name}.log`))))
  expect(comparableJson(run.json())).toEqual(comparableJson(JSON.parse(text(data(`${name}.json`)))))
}
