import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { countToFile } from 'polymeric/node'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { CLI } from '../../support/cli.js'
import { seededNumbers } from '../../support/random.js'
import { scratch } from '../../support/scratch.js'

export function randomReads(count) {
  const below = seededNumbers(8)
  const letters = () => Array.from({ length: 200 }, () => 'ACGT'[below(4)]).join('')
  return Array.from({ length: count }, (_, n) => `>r${n}\n${letters()}\n`).join('')
}

/** Reads, and their table, for all the tests of a file. Every job makes well over 100 KB of them. */
export function sharedInputs() {
  const folder = mkdtempSync(join(tmpdir(), 'polymeric-test-'))
  const [READS, TABLE] = [join(folder, 'reads.fa'), join(folder, 'reads.kmers')]
  beforeAll(async () => {
    writeFileSync(READS, randomReads(2500))
    await countToFile(READS, TABLE, { k: 21 })
  })
  afterAll(() => rmSync(folder, { recursive: true }))
  return { READS, TABLE }
}

/** A command for each kind of output. Each but `index add` replaces the file `old`. */
export const writingJobs = ({ READS, TABLE }) => [
  ['count as text', `count -k 21 ${READS} -o old`],
  ['count as a table', `count -k 21 ${READS} --format kmers -o old`],
  ['grep', `grep -p ACGT ${READS} -o old --discarded rest.fa.gz --hits hits.tsv --per-query new/bins`],
  ['a merge', `table union ${TABLE} ${TABLE} -o old`],
  ['SQLite', `grep -c --first 200 ${READS} --sqlite old`],
  ['index add', `index add new/index --name set ${READS}`],
]

/** A folder that holds the file `old`, and a check that a failed job has left it so. */
export function workplace() {
  const files = scratch()
  files.write('old', 'precious')
  const isHidden = (path) => /(?:^|\/)\./.test(path)
  return {
    ...files,
    visible: () =>
      readdirSync(files.folder, { recursive: true })
        .filter((path) => !isHidden(path))
        .sort(),
    expectUntouched(...others) {
      expect(files.list()).toEqual(['old', ...others].sort())
      expect(readFileSync(files.path('old'), 'utf8')).toBe('precious')
    },
  }
}

/** Starts the command with its pipes open. `preload` is a script beside this file, run first. */
export function start(line, { cwd, preload, env } = {}) {
  const flags = preload ? ['--require', fileURLToPath(new URL(preload, import.meta.url))] : []
  const child = spawn(process.execPath, [...flags, CLI, ...line.split(' ')], {
    cwd,
    env: { ...process.env, ...env },
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  child.stdin.on('error', () => undefined)
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  const ended = Promise.all([once(child, 'exit'), once(child.stderr, 'end')]).then(([[status, signal]]) => ({
    status,
    signal,
    stderr,
  }))
  return { child, ended }
}

export function feedForEver(child, text) {
  const endless = function* () {
    while (true) yield text
  }
  Readable.from(endless()).pipe(child.stdin)
}
