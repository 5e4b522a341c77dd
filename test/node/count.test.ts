import { readFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { countKmers, KmerTable } from 'polymeric'
import { countFiles, countToFile } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { planMemory } from '../../src/node/count/memory.js'
import { naiveTsv } from '../count/naive.js'
import { seededLetters, seededReads } from '../support/random.js'
import { scratch } from '../support/scratch.js'
import { fastq } from '../support/sequences.js'

const MIB = 2 ** 20
describe('countFiles', () => {
  const chromosome = `${seededLetters(3_000_000, 5)}NNN${'A'.repeat(500_000)}`
  const reads = seededReads(chromosome.slice(0, 200_000), 40_000, 150)

  it.each([{ k: 7 }, { k: 31, extensions: true }, { k: 33, strand: 'forward' }])(
    'gives the same table for any threads and memory: %j',
    async (options) => {
      const files = scratch()
      const inputs = [
        files.write('a.fq', fastq(reads)),
        files.write('b.fa', gzipSync(`>chr\n${chromosome.replace(/.{60}/g, '$&\r\n')}`, { level: 1 })),
      ]
      const expected = Buffer.from(KmerTable.toBytes(countKmers([...reads, chromosome], options)))
      expect(expected.equals(KmerTable.toBytes(await countFiles(inputs, { ...options, threads: 5 })))).toBe(
        true,
      )
      for (const means of [
        { threads: 1, maxMemory: 112 * MIB },
        { threads: 2, maxMemory: 160 * MIB },
      ]) {
        await countToFile(inputs, files.path('t.kmers'), { ...options, ...means, tmpDir: files.folder })
        expect(expected.equals(readFileSync(files.path('t.kmers')))).toBe(true)
      }
      expect(files.list()).toEqual(['a.fq', 'b.fa', 't.kmers'])
    },
  )

  it('reports progress that only moves forward, stage by stage', async () => {
    const seen = []
    await countFiles(scratch().write('a.fq', fastq(reads)), {
      k: 21,
      onProgress: (progress) => seen.push(progress),
    })
    for (const stage of ['reading', 'counting', 'sorting']) {
      const reports = seen.filter((progress) => progress.stage === stage)
      expect(reports.map(({ done }) => done)).toEqual(reports.map(({ done }) => done).sort((a, b) => a - b))
      expect(reports.at(-1)).toEqual({
        stage,
        done: reports[0].total,
        total: reports[0].total,
        records: 40_000,
      })
    }
  })

  it.each(['reading', 'counting', 'sorting'])(
    'stops when aborted while %s, and leaves no file',
    async (when) => {
      const files = scratch()
      const controller = new AbortController()
      const counting = countToFile(files.write('a.fq', fastq(reads)), files.path('out.tsv'), {
        k: 21,
        threads: 2,
        signal: controller.signal,
        onProgress: ({ stage }) => stage === when && controller.abort(),
      })
      await expect(counting).rejects.toMatchObject({ _tag: 'aborted' })
      expect(files.list()).toEqual(['a.fq'])
    },
  )

  it('names the line of a fault deep in a file', async () => {
    const file = scratch().write('a.fq', `${fastq(reads)}@last\nACGT\n+\nIIIII\n`)
    await expect(countFiles(file, { k: 21, threads: 2 })).rejects.toMatchObject({ file, line: 160_004 })
  })

  it('warns when records yield no k-mer, but not when there are no records', async () => {
    const files = scratch()
    const warnings = []
    const options = { k: 5, onWarning: (message) => warnings.push(message) }
    expect((await countFiles(files.write('empty.fa', ''), options)).size).toBe(0)
    expect(warnings).toEqual([])
    await countFiles(files.write('p.fa', '>p\nMEEPQSDPSV\n'), options)
    expect(warnings).toEqual([expect.stringMatching(/p\.fa yields no 5-mer.*protein/)])
  })
})

describe('countToFile', () => {
  async function written(name, options, input = '>a\nACGTTGCANACG\n') {
    const files = scratch()
    await countToFile(files.write('in.fa', input), files.path(name), { k: 3, ...options })
    const bytes = readFileSync(files.path(name))
    return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString()
  }

  it.each([
    ['t.tsv', { minCount: 2 }, 'ACG\t3\nGCA\t2\n'],
    ['t.txt.gz', { maxCount: 1 }, 'AAC\t1\nCAA\t1\n'],
    ['t.fa', { minCount: 3 }, '>3\nACG\n'],
    ['t.json', { minCount: 3 }, '[\n  {\n    "kmer": "ACG",\n    "count": 3\n  }\n]\n'],
    ['t.json', { minCount: 9 }, '[]\n'],
    ['t.fa', { format: 'numeric' }, '1\t1\n6\t3\n16\t1\n36\t2\n'],
    ['t', { order: 'colex' }, 'CAA\t1\nGCA\t2\nAAC\t1\nACG\t3\n'],
  ])('writes %s with %j', async (name, options, expected) => {
    expect(await written(name, options)).toBe(expected)
  })

  it.each([{ k: 32 }, { k: 47, extensions: true }, { k: 13, alphabet: 'protein' }])(
    'writes colex order: %j',
    async (shape) => {
      const sequence = seededLetters(3000, 6)
      const options = { ...shape, order: 'colex' }
      expect(await written('t', options, `>a\n${sequence}`)).toBe(naiveTsv([sequence], options))
    },
  )

  it.each([
    ['t.kmers', { order: 'colex' }, /one order/],
    ['t.kmers.gz', {}, /compact already/],
    ['t', { maxMemory: 10 * MIB }, /the least that works is \d+M/],
    ['t', { tmpDir: '/no/such/folder' }, /cannot write temporary data.*no such file/],
  ])('refuses %s with %j', async (name, options, message) => {
    await expect(written(name, options)).rejects.toThrow(message)
  })
})

describe('the memory plan', () => {
  const demand = { threads: 64, extraKernels: 0, extraBytes: 0, inputBytes: 2 ** 40 }

  it('accepts the least budget that it names, and nothing smaller', () => {
    const message = (() => {
      try {
        planMemory(0, demand)
      } catch (error) {
        return error.message
      }
    })()
    const least = Number(/is (\d+)M/.exec(message)[1]) * MIB
    expect(planMemory(least, demand).threads).toBe(1)
    expect(() => planMemory(least - MIB, demand)).toThrow('too little')
  })

  it.each([128, 256, 1024, 2 ** 20])('shares out less than a budget of %i MiB', (budget) => {
    const { threads, sizes, residentBytes } = planMemory(budget * MIB, demand)
    expect(residentBytes).toBeGreaterThanOrEqual(0)
    expect(threads * (sizes.workBytes + 2.1 * sizes.segmentBytes) + residentBytes).toBeLessThan(
      (budget - 64) * MIB,
    )
  })
})
