import { execFileSync, spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { CLI, polymeric } from '../support/cli.js'
import { scratch } from '../support/scratch.js'

const READS = "@it's\nATCGATCGATCG\n+\nIIIIIIIIIIII\n@other\nTTTT\n+\nIIII\n"

test('sqlite3 opens an export, finds it sound and reads its JSON', () => {
  const { write, path, list } = scratch()
  const run = polymeric(['grep', '-c', '-p', 'GATCR', '--sqlite', path('out.db'), write('in.fq', READS)])
  expect([run.stdout, list()]).toEqual(['1\n', ['in.fq', 'out.db']])
  const sql = `PRAGMA integrity_check; PRAGMA journal_mode;
    SELECT header, typeof(GC), GC, average_quality, TNF ->> '$[0].tetra', variants ->> '$[0].pattern' FROM fastq_data`
  expect(execFileSync('sqlite3', [path('out.db'), sql], { encoding: 'utf8' })).toBe(
    "ok\ndelete\nit's|real|50.0|40.0|ATCG|GATC[AG]\n",
  )
})

test('a database that cannot grow is an error, and leaves nothing', () => {
  const { write, path, list } = scratch()
  const args = [
    process.execPath,
    CLI,
    'grep',
    '-c',
    '--sqlite',
    path('out.db'),
    write('in.fq', READS.repeat(20_000)),
  ]
  const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 64; exec "$@"', 'bash', ...args], {
    encoding: 'utf8',
  })
  expect([status, stderr, list()]).toEqual([1, expect.stringContaining('out.db: cannot write'), ['in.fq']])
})
