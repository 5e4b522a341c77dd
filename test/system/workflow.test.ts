// The shipped workflow on real Snakemake: one job is killed, the run is resumed, and the table is the single count's.
import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { countToFile } from 'polymeric/node'
import { expect, test } from 'vitest'
import { CLI } from '../support/cli.js'
import { bash, packagedFile } from '../support/debian.js'
import { scratch } from '../support/scratch.js'

const SNAKEFILE = fileURLToPath(new URL('../../workflow/Snakefile', import.meta.url))

/**
 * Loaded before each command, it logs the command. The first time that the second shard is about to take its name, it
 * kills its own process, or on the mock cluster its own job's whole process group, as a scheduler would.
 */
const KILLER = `
const fs = require('node:fs')
if (require('node:worker_threads').isMainThread) fs.appendFileSync('commands', process.argv.slice(2, 6).join(' ') + '\\n')
if (process.argv.includes('2/3') && !fs.existsSync('killed')) {
  fs.renameSync = () => {
    fs.writeFileSync('killed', '')
    process.kill(process.env.MOCK_JOB ? -process.env.MOCK_JOB : process.pid, 'SIGKILL')
  }
}`

/** Starts a job in a session of its own, and prints the name of the file that will hold its exit status. */
const SUBMIT = `#!/bin/sh
job=$(mktemp jobs/XXXXXX)
(setsid -w sh -c 'MOCK_JOB=$$ exec sh "$0"' "$1"; echo $? > "$job") > "$job.log" 2>&1 &
echo "$job"`

const STATUS = `#!/bin/sh
case $(cat "$1") in '') echo running ;; 0) echo success ;; *) echo failed ;; esac`

function project() {
  const files = scratch()
  const reads = packagedFile('seqkit-examples', 'Illimina1.8.fq.gz')
  bash(
    `zcat "$1" > all; head -n 16000 all > "lane 1's.fq"; tail -n +16001 all | gzip > 'lane $2.fq.gz'`,
    [reads],
    { cwd: files.folder },
  )
  mkdirSync(files.path('jobs'))
  chmodSync(files.write('submit', SUBMIT), 0o755)
  chmodSync(files.write('status', STATUS), 0o755)
  const polymeric = [process.execPath, '--require', files.write('killer.cjs', KILLER), CLI]
  files.write(
    'config.json',
    JSON.stringify({ inputs: 'lane *', k: 25, min_count: 2, shards: 3, threads: 1, mem_mb: 400, polymeric }),
  )
  // With CI set, Snakemake asks after its jobs every second, and not every ten.
  const snakemake = (...args) =>
    spawnSync('snakemake', ['--snakefile', SNAKEFILE, '--configfile', 'config.json', ...args], {
      cwd: files.folder,
      encoding: 'utf8',
      env: { ...process.env, CI: 'true' },
    })
  return { ...files, reads, snakemake }
}

test.each([
  ['locally', ['--cores', '2']],
  ['on a cluster', ['--jobs', '3', '--cluster', './submit', '--cluster-status', './status']],
])('%s, a killed job costs only itself', { timeout: 600_000 }, async (_, where) => {
  const { path, reads, snakemake } = project()
  const first = snakemake(...where, '--keep-going')
  expect([first.status, existsSync(path('killed')), existsSync(path('table.kmers'))], first.stderr).toEqual([
    1,
    true,
    false,
  ])
  const second = snakemake(...where, '--rerun-incomplete')
  expect(second.status, second.stderr).toBe(0)

  const commands = readFileSync(path('commands'), 'utf8').split('\n')
  const times = (start) => commands.filter((command) => command.startsWith(start)).length
  expect(['count', 'table union --shard 1/3', 'table union --shard 2/3'].map(times)).toEqual([2, 1, 2])
  await countToFile(reads, path('single.kmers'), { k: 25, minCount: 2 })
  expect(readFileSync(path('table.kmers')).equals(readFileSync(path('single.kmers')))).toBe(true)
  expect(existsSync(path('table.kmers.parts'))).toBe(false)
})

test.each([
  ['mincount=3', 'Unknown setting mincount'],
  ['inputs=missing*', 'No file matches missing*'],
])('the setting %s is refused', (setting, message) => {
  const { status, stdout, stderr } = project().snakemake('--dry-run', '--config', setting)
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(message)])
})
