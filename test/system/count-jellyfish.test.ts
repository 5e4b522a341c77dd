// `count` against Jellyfish's sorted dump, byte for byte. POLYMERIC_LARGE=1 adds a chromosome and a million reads.
import { describe, expect, it } from 'vitest'
import { CLI } from '../support/cli.js'
import { bash, packagedFile } from '../support/debian.js'
import { scratch } from '../support/scratch.js'

const ecoli = () => packagedFile('bowtie-examples', 'NC_008253.fna.gz')

const INPUTS = {
  'E. coli': ecoli,
  'nanopore reads': () => packagedFile('seqkit-examples', 'nanopore.fq.gz'),
  'cDNA reads': () => packagedFile('seqkit-examples', 'pcs109_5k.fq.gz'),
  'Illumina reads': () => packagedFile('seqkit-examples', 'Illimina1.8.fq.gz'),
  'RNA hairpins': () => packagedFile('seqkit-examples', 'hairpin.fa.gz'),
  ...(process.env.POLYMERIC_LARGE && {
    'human X': () => packagedFile('smalt-examples', 'hs37chrXtrunc.fa.gz'),
    'simulated reads': ({ folder, path }) => {
      bash('zcat "$1" > e.fa; art_illumina -ss HS25 -i e.fa -l 150 -f 30 -rs 1 -na -q -o reads', [ecoli()], {
        cwd: folder,
      })
      return path('reads.fq')
    },
  }),
}

// Jellyfish reads neither gzip nor U.
const JELLYFISH = `
  zcat -f "$1" | tr Uu Tt | jellyfish count -C -m "$2" -t 2 -s 20M -o t.jf /dev/stdin
  jellyfish dump -c -t t.jf | sort -S 25% | cksum`

describe.each(Object.keys(INPUTS))('%s', (name) => {
  it(
    'gives the dump of Jellyfish at k = 1, 16, 31 and 32, on 1, 2 and 5 threads',
    { timeout: 3_600_000 },
    () => {
      const files = scratch()
      const input = INPUTS[name](files)
      for (const k of [1, 16, 31, 32]) {
        const expected = bash(JELLYFISH, [input, k], { cwd: files.folder })
        expect(expected).not.toMatch(/ 0\n/)
        for (const threads of [1, 2, 5]) {
          const found = bash('"$@" | cksum', [process.execPath, CLI, 'count', '-k', k, '-t', threads, input])
          expect(found, `k = ${k} on ${threads} threads`).toBe(expected)
        }
      }
    },
  )
})
