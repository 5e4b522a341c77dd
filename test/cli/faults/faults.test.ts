import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { openIndex } from 'polymeric/node'
import { describe, expect, test, vi } from 'vitest'
import { polymeric } from '../../support/cli.js'
import { feedForEver, randomReads, sharedInputs, start, workplace, writingJobs } from './jobs.js'

const inputs = sharedInputs()
const { READS, TABLE } = inputs
const QUIET_SUCCESS = { status: 0, signal: null, stderr: '' }

const signalInWrite = (line, cwd, SIGNAL) =>
  start(line, { cwd, preload: 'signal-in-write.cjs', env: { SIGNAL } }).ended

describe.each(writingJobs(inputs))('in the middle of writing, %s', (_, line) => {
  test.each(['SIGINT', 'SIGTERM'])('cleans up after %s', async (signal) => {
    const place = workplace()
    expect(await signalInWrite(line, place.folder, signal)).toEqual({ status: null, signal, stderr: '' })
    place.expectUntouched()
  })

  test('gives nothing a finished name after kill -9', async () => {
    const place = workplace()
    expect((await signalInWrite(line, place.folder, 'SIGKILL')).signal).toBe('SIGKILL')
    expect(place.visible().filter((path) => !/^new(?:\/\w+)?$/.test(path))).toEqual(['old'])
    expect(readFileSync(place.path('old'), 'utf8')).toBe('precious')
  })
})

test.each(['SIGINT', 'SIGKILL'])('%s in the middle of a spill leaves no temporary data', async (signal) => {
  const place = workplace()
  const line = 'count -k 21 -t 1 --max-memory 128M --tmp-dir .'
  const { child, ended } = start(line, {
    cwd: place.folder,
    preload: 'signal-in-write.cjs',
    env: { SIGNAL: signal },
  })
  feedForEver(child, randomReads(2500))
  expect((await ended).signal).toBe(signal)
  place.expectUntouched()
})

test.each(['count -k 21 -o old', 'grep -p ACGT --per-query new/bins', 'index add new/index --name set'])(
  'Ctrl-C stops %s while its input stalls',
  async (line) => {
    const place = workplace()
    const { child, ended } = start(line, { cwd: place.folder })
    await vi.waitUntil(() => place.list().length > 1, { timeout: 60_000 })
    child.kill('SIGINT')
    expect((await ended).signal).toBe('SIGINT')
    place.expectUntouched()
  },
)

test('SIGTERM stops a job whose reader stalls', async () => {
  const place = workplace()
  const { child, ended } = start('grep --discarded old', { cwd: place.folder })
  feedForEver(child, randomReads(100))
  await once(child.stdout, 'readable')
  child.kill('SIGTERM')
  expect((await ended).signal).toBe('SIGTERM')
  place.expectUntouched()
})

test('a job that has read enough does not wait for a stalled gzip pipe', async () => {
  const { child, ended } = start('grep -c --first 2')
  child.stdin.write(gzipSync(randomReads(100).repeat(200)).subarray(0, -100))
  expect(await ended).toEqual(QUIET_SUCCESS)
})

test.each(['count -k 21', 'grep -p ACGTACGTAC', 'convert --to protein'])(
  'a worker that dies fails %s',
  async (line) => {
    const place = workplace()
    const { child, ended } = start(`${line} -t 2 -o old`, { cwd: place.folder, preload: 'dying-worker.cjs' })
    feedForEver(child, randomReads(2500))
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^polymeric: error: a worker thread died.*fewer threads.*\n$/),
    })
    place.expectUntouched()
  },
)

describe('a closed pipe', () => {
  function unread(line, cwd) {
    const { child, ended } = start(line, { cwd })
    child.stdout.destroy()
    feedForEver(child, randomReads(100))
    return ended
  }

  test.each([
    'grep',
    'convert --to rna',
    'mask',
    'superkmers',
    `table query ${TABLE} -s -`,
    `count -k 21 ${READS}`,
    `table dump ${TABLE}`,
    'grep --help',
  ])('ends a job at once and quietly (%#)', async (line) => expect(await unread(line)).toEqual(QUIET_SUCCESS))

  test("does not cost the job's other outputs", async () => {
    const [whole, cut] = [workplace(), workplace()]
    const line = `grep -p ACGT ${READS} --discarded old --hits hits.tsv`
    polymeric(line.split(' '), { cwd: whole.folder })
    expect(await unread(line, cut.folder)).toEqual(QUIET_SUCCESS)
    for (const name of ['old', 'hits.tsv'])
      expect(readFileSync(cut.path(name), 'utf8')).toBe(readFileSync(whole.path(name), 'utf8'))
  })

  test('does not make bad letters pass for valid', async () => {
    expect(await unread('validate --all -a rna')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('bad letters'),
    })
  })
})

test('a writer that was killed does not stand in the way of the next two', async () => {
  const place = workplace()
  const add = (name) => `index add index --name ${name} -k 11 -q ${READS}`
  await signalInWrite(add('a'), place.folder, 'SIGKILL')
  const outcomes = await Promise.all(['a', 'b'].map((name) => start(add(name), { cwd: place.folder }).ended))
  expect(outcomes).toEqual([QUIET_SUCCESS, QUIET_SUCCESS])
  const { sets } = await openIndex(place.path('index'))
  expect(sets.map(({ name, table }) => [name, table.total]).sort()).toEqual([
    ['a', 2500 * 190],
    ['b', 2500 * 190],
  ])
})

test.each([
  ['count -k 3x', 2, /'3x'.* from 1 to 64/],
  ['count -k 65', 2, /'65'.* from 1 to 64/],
  ['count -k 3 old -o ./old', 2, /old is also an input/],
  ['count -k 3 -o results/', 2, /needs the name of a file/],
  ['count -k 3 -o old/counts', 1, /old.counts: cannot write: part of the path is not a folder/],
  ['count -k 3 missing.fa -o old', 1, /missing.fa: cannot read: no such file/],
  ['validate', 1, /standard input, line 3: record 'b' has 'X' at position 2/],
])('%s exits %i with one line', (line, status, cause) => {
  const place = workplace()
  const outcome = polymeric(line.split(' '), { cwd: place.folder, input: '>a\nACGT\n>b\nACXT\n>c\nACGT\n' })
  expect(outcome.stderr).toMatch(/^polymeric: error: .*\n$/)
  expect(outcome.stderr).toMatch(cause)
  expect(outcome.status).toBe(status)
  place.expectUntouched()
})
