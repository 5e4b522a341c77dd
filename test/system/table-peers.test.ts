// `table` on real reads: its answers against Jellyfish's, byte for byte, and its files against the size of KMC's.
import { statSync } from 'node:fs'
import { countToFile } from 'polymeric/node'
import { expect, test } from 'vitest'
import { CLI } from '../support/cli.js'
import { bash, packagedFile } from '../support/debian.js'
import { scratch } from '../support/scratch.js'

const reads = (name) => packagedFile('seqkit-examples', name)

/** Each is Jellyfish's command and ours. */
const QUESTIONS = [
  ['stats t.jf', 'stats t.kmers'],
  ['stats -L 2 -U 50 t.jf', 'stats --min-count 2 --max-count 50 t.kmers'],
  ['histo -h 1000000 t.jf', 'spectrum t.kmers'],
  ['histo -l 4 -h 90 -i 7 -f t.jf', 'spectrum --low 4 --high 90 --step 7 --include-empty t.kmers'],
  ['dump -c -t t.jf | sort', 'dump t.kmers'],
  ['dump -L 5 t.jf | paste - - | sort', 'dump --format fasta --min-count 5 t.kmers | paste - - | sort'],
  ['query -s probe.fq t.jf', 'query t.kmers --sequence probe.fq'],
  ['query t.jf $(cat kmers)', 'query t.kmers $(cat kmers)'],
]

test.each([21, 33, 64])('stats, spectrum, dump and query agree with Jellyfish at k = %i', async (k) => {
  const { folder, path } = scratch()
  const run = (script, ...args) => bash(script, args, { cwd: folder })
  run('zcat "$1" > reads.fq; zcat "$2" > other.fq', reads('Illimina1.8.fq.gz'), reads('nanopore.fq.gz'))
  run('{ head -n 2000 reads.fq; head -n 200 other.fq; } > probe.fq')
  run(
    `awk -v k="$1" 'NR % 40 == 2 && substr($0, 9, k) !~ /N/ { print tolower(substr($0, 9, k)) }' probe.fq > kmers`,
    k,
  )
  run('jellyfish count -C -m "$1" -s 2M -o t.jf reads.fq', k)
  await countToFile(path('reads.fq'), path('t.kmers'), { k })

  for (const [theirs, ours] of QUESTIONS) {
    const expected = run(`jellyfish ${theirs} | cksum`)
    expect(expected, theirs).not.toMatch(/ 0\n/)
    expect(run(`"$1" "$2" table ${ours} | cksum`, process.execPath, CLI), ours).toBe(expected)
  }
})

test.each([
  [15, 1],
  [21, 2],
  [32, 1],
  [33, 1],
  [64, 1],
])(
  "a table of %i-mers seen %i times or more is smaller than the suffix file of KMC's database alone",
  async (k, minCount) => {
    const { folder, path } = scratch()
    const input = reads('pcs109_5k.fq.gz')
    bash('kmc -k"$1" -ci"$2" -m2 -t1 -hp "$3" db . 2>&1', [k, minCount, input], { cwd: folder })
    await countToFile(input, path('t.kmers'), { k, minCount })
    expect(statSync(path('t.kmers')).size).toBeLessThan(statSync(path('db.kmc_suf')).size)
  },
)
