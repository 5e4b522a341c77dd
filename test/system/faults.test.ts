import { chmodSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { sharedInputs, start, workplace, writingJobs } from '../cli/faults/jobs.js'
import { COMMAND, shell } from './shell.js'

const inputs = sharedInputs()
const { READS, TABLE } = inputs

/** A mount namespace of our own needs no privilege, but some containers forbid it. */
const OWN_MOUNTS = ['unshare', '--map-root-user', '--mount']
const canMount = shell('mount -t tmpfs none /tmp', { wrapper: OWN_MOUNTS }).status === 0

/** Root may write anywhere, unless it gives that right up. */
const UNPRIVILEGED = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : []

const failure = (cause) => ({
  status: 1,
  stderr: expect.stringMatching(new RegExp(`^polymeric: error: .*${cause}.*\n$`)),
})

describe.each(writingJobs(inputs))('%s', (_, line) => {
  test('names a limit on the size of files', () => {
    const place = workplace()
    expect(shell(`ulimit -f 40; polymeric ${line}`, { cwd: place.folder })).toMatchObject(
      failure('size limit'),
    )
    place.expectUntouched()
  })

  test.runIf(canMount)('names a full disk', () => {
    const script = `mount -t tmpfs -o size=40k none .; cd "$PWD"; echo precious > old; (polymeric ${line}); status=$?; ls -A; cat old; exit $status`
    expect(shell(script, { cwd: workplace().folder, wrapper: OWN_MOUNTS })).toEqual({
      ...failure('disk.* full'),
      stdout: 'old\nprecious\n',
    })
  })

  test('names a folder that it may not write in', () => {
    const place = workplace()
    chmodSync(place.folder, 0o555)
    const outcome = shell(`polymeric ${line}`, { cwd: place.folder, wrapper: UNPRIVILEGED })
    chmodSync(place.folder, 0o755)
    expect(outcome).toMatchObject(failure('permission denied'))
    place.expectUntouched()
  })
})

test.each([
  `count -k 5 ${READS} -o /dev/full`,
  `grep ${READS} > /dev/full`,
  `table stats ${TABLE} > /dev/full`,
  '--help > /dev/full',
])('a full device is an error (%#)', (line) =>
  expect(shell(`polymeric ${line}`)).toMatchObject(failure('the disk is full')),
)

describe('a count that spills', () => {
  const MANY_READS = `for n in $(seq 100); do cat ${READS}; done`
  const count = (flags) => `polymeric count -k 21 --format kmers ${flags} <(${MANY_READS})`
  const SPILLING = '--max-memory 128M --tmp-dir .'

  test('gives the same table with 64 open files', () => {
    const place = workplace()
    const script = `cmp <(${count('')}) <(ulimit -n 64; ${count(SPILLING)})`
    expect(shell(script, { cwd: place.folder })).toEqual({ status: 0, stdout: '', stderr: '' })
    place.expectUntouched()
  })

  test('says where else its data can go when the disk is full', () => {
    const place = workplace()
    expect(shell(`ulimit -f 1000; ${count(`${SPILLING} -o old`)}`, { cwd: place.folder })).toMatchObject(
      failure('--tmp-dir'),
    )
    place.expectUntouched()
  })
})

test.each([`count -k 21 ${READS}`, `grep -p ACGT ${READS}`])(
  'under ulimit -v, the advice that is given works (%#)',
  (line) => {
    const place = workplace()
    const limited = (setting) =>
      shell(`ulimit -v 4000000; ${setting} polymeric ${line} -o old`, { cwd: place.folder })
    const refused = limited('')
    expect(refused).toMatchObject(failure('out of memory.*ulimit -v'))
    place.expectUntouched()
    expect(limited(/NODE_OPTIONS=\S+/.exec(refused.stderr)[0])).toMatchObject({ status: 0, stderr: '' })
  },
)

test.each([`grep ${READS} -o old --discarded fifo`, 'count -k 21 fifo -o old'])(
  'SIGTERM stops a job that waits for the other end of a FIFO (%#)',
  async (line) => {
    const place = workplace()
    shell('mkfifo fifo', { cwd: place.folder })
    const { child, ended } = start(line, { cwd: place.folder })
    await vi.waitUntil(() => place.list().length > 2, { timeout: 60_000 })
    child.kill('SIGTERM')
    expect((await ended).signal).toBe('SIGTERM')
    place.expectUntouched('fifo')
  },
)

test.each([
  'count -k 5',
  'grep -p ACGTA',
  'tally -p ACGTA',
  'convert --to rna',
  'mask',
  'superkmers',
  'validate -q',
  `table query ${TABLE} -s`,
])('gzip through a FIFO or a pipe, and out through a FIFO, gives what the file does (%#)', (line) => {
  const script = `set -e; head -n 200 ${READS} > plain; gzip < plain > packed; mkfifo in out
      polymeric ${line} plain > expected
      cat packed | polymeric ${line} - | cmp - expected
      cat packed > in & polymeric ${line} in -o out & cmp out expected; wait $!`
  expect(shell(script, { cwd: workplace().folder })).toEqual({ status: 0, stdout: '', stderr: '' })
})

test('head stops a job silently under pipefail', () => {
  expect(shell(`polymeric count -k 21 ${READS} | head -1`)).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^[ACGT]{21}\t1\n$/),
    stderr: '',
  })
})

describe('in a terminal', () => {
  const SLOW_INPUT = `for n in 1 2 3 4 5 6; do cat ${READS} ${READS} ${READS}; sleep 0.3; done`
  const ERASE = '\r\x1b[K'

  function screen(flags, input = SLOW_INPUT) {
    const env = {
      ...process.env,
      TERM: 'xterm',
      SHELL: 'bash',
      JOB: `(${input}) | ${COMMAND} count -k 2 ${flags}`,
    }
    return shell('script -qec "$JOB" /dev/null', { cwd: workplace().folder, env }).stdout
  }

  test('a bar shows the rate, and is erased at the end', () => {
    const frames = screen('-o old').split(ERASE)
    expect(frames).toContainEqual(expect.stringMatching(/^reading .*MiB .*\/s$/))
    expect(frames.at(-1)).toBe('')
  })

  test('an error takes the place of the bar', () => {
    expect(screen('-o old', `${SLOW_INPUT}; echo @a`).split(ERASE).at(-1)).toMatch(/^polymeric: error: /)
  })

  test.each(['count -k 3', 'grep -p ACGT', 'convert', 'validate'])(
    '%s says that it waits for the keyboard',
    (line) => {
      const env = { ...process.env, JOB: `${COMMAND} ${line}` }
      expect(shell('script -qec "$JOB" /dev/null', { env, input: '\x04' }).stdout).toContain(
        'reading what you type',
      )
    },
  )

  test('there is no bar under -q, or among results', () => {
    expect(screen('-o old -q')).toBe('')
    expect(screen('')).toMatch(/^(?:[ACGT]{2}\t\d+\r\n){10}$/)
  })
})
