import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs'
import { countKmers, KmerTable } from 'polymeric'
import { addToIndex, openIndex, removeSets } from 'polymeric/node'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { CLI, polymeric } from '../support/cli.js'
import { scratch } from '../support/scratch.js'

const SEQUENCES = { A: 'ACGTTGCA', B: 'AAACGTC', C: 'TTGCCC' }
const tableOf = (name) => countKmers([SEQUENCES[name]], { k: 3 })

async function example() {
  const space = scratch()
  for (const name of Object.keys(SEQUENCES)) await addToIndex(space.path('ix'), tableOf(name), { name })
  return {
    ...space,
    run: (line, input) => polymeric(['index', ...line.split(' ')], { cwd: space.folder, input }),
  }
}

test('ls, spectrum and match print as obik does', async () => {
  const { run } = await example()
  expect(run('ls ix').stdout).toBe('index,id,count\n0,A,4\n1,B,4\n2,C,4\n')
  expect(run('spectrum ix').stdout).toBe('frequency,A,B,C\n1,2,3,4\n2,2,1,0\n')
  expect(run('match ix --set A', '>r\nGGCGTTGA\n').stdout).toBe('>r {"kmer_matched_A":[3,4,5]}\nGGCGTTGA\n')
})

test('add takes tags and prints the top list; a name stays text in CSV and YAML', async () => {
  const { run } = await example()
  const name = '=1,"x"'
  expect(run(`add ix --name ${name} --top 1 --tag kept=no --index-tag a=b=c`, '>r\nAAAAC\n').stdout).toBe(
    'sequence,frequency\nAAA,2\n',
  )
  expect(run('ls ix --set =*').stdout).toBe(`index,id,count\n3,"'=1,""x""",2\n`)
  const summary = parse(run('summary ix --jaccard --format yaml').stdout, { version: '1.1' })
  expect(summary).toMatchObject({ path: 'ix', k: 3, total_sets: 4, total_kmers: 14, metadata: { a: 'b=c' } })
  expect(summary.sets[3]).toMatchObject({ index: 3, id: name, count: 2, metadata: { kept: 'no' } })
  expect(summary.jaccard[1][2]).toBe(1)
})

test('writers in several processes lose nothing, and one name goes to one of them', async () => {
  const { folder, path, write } = scratch()
  write('a.fa', '>a\nACGT\n')
  const statuses = await Promise.all(
    ['one', 'two', 'same', 'same'].map(async (name) => {
      const [status] = await once(
        spawn(process.execPath, [CLI, 'index', 'add', 'ix', 'a.fa', '-k', '3', '-n', name], { cwd: folder }),
        'exit',
      )
      return status
    }),
  )
  expect(statuses.sort()).toEqual([0, 0, 0, 1])
  expect(readdirSync(path('ix')).sort()).toEqual(['one.kmers', 'same.kmers', 'two.kmers'])
})

/** Loaded first, it kills its own process just before the nth time that a set is renamed into place or removed. */
const KILLER = `
const fs = require('node:fs')
let left = Number(process.env.KILL_AT)
for (const name of ['renameSync', 'unlinkSync']) {
  const real = fs[name]
  fs[name] = (...paths) => {
    if (/^\\w+.\\w\\.kmers$/.test(paths.at(-1)) && left-- === 0) process.kill(process.pid, 'SIGKILL')
    return real(...paths)
  }
}`

const textOf = (name) => KmerTable.toText(tableOf(name))
const contentsOf = async (folder) =>
  Object.fromEntries(
    existsSync(folder)
      ? (await openIndex(folder)).sets.map((set) => [set.name, KmerTable.toText(set.table)])
      : [],
  )

test.each([
  [
    'mv ix to --set [AB]',
    4,
    (source, destination) => ({ ...destination, ...source }),
    { A: 'A', B: 'B', C: 'C' },
  ],
  ['add ix --force --name A c.fa', 1, (source) => source, { A: 'A', B: 'B', C: 'C' }],
  ['rm ix --set [AB]', 2, ({ C }) => ({ C }), { C: 'C' }],
])(
  'kill -9 at each step of %s loses no set and blocks no later writer',
  async (line, steps, surviving, expected) => {
    const { folder, path, write } = await example()
    write('c.fa', `>c\n${SEQUENCES.C}\n`)
    cpSync(path('ix'), path('original'), { recursive: true })
    for (let step = 0; step < steps; step++) {
      const args = ['--require', write('killer.cjs', KILLER), CLI, 'index', ...line.split(' ')]
      expect(
        spawnSync(process.execPath, args, { cwd: folder, env: { ...process.env, KILL_AT: `${step}` } })
          .signal,
      ).toBe('SIGKILL')
      expect(surviving(await contentsOf(path('ix')), await contentsOf(path('to')))).toEqual(
        Object.fromEntries(Object.entries(expected).map(([name, holds]) => [name, textOf(holds)])),
      )
      await removeSets(path('ix'), { sets: ['*'] })
      expect(readdirSync(path('ix'))).toEqual([])
      rmSync(path('to'), { recursive: true, force: true })
      cpSync(path('original'), path('ix'), { recursive: true })
    }
  },
)
