// Makes each input when it is first needed. Real data comes from Debian's example packages.
import { closeSync, existsSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs'
import { inData, quote, sh } from './shell.js'
import { writeTaxdump } from './taxdump.js'

const packaged = (name, file) => quote(sh(`dpkg -L ${name} | grep '/${file}$'`))
const ecoli = () => readFileSync(inData(need('ecoli.fa')), 'latin1').replace(/^>.*|\s/gm, '')

/** Whole numbers below a limit, the same on every run. */
function seeded(state) {
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
}

const fromText = (generate) => (path) => {
  const file = openSync(inData(path), 'w')
  for (const text of generate()) writeSync(file, text)
  closeSync(file)
}

function* fastq(count, errorPeriod, template) {
  const random = seeded(1)
  for (let index = 0; index < count; index++) {
    const read = Buffer.from(template(random), 'latin1')
    for (let at = random(2 * errorPeriod); at < read.length; at += 1 + random(2 * errorPeriod)) {
      read[at] = 'ACGT'.replace(String.fromCharCode(read[at]), '').charCodeAt(random(3))
    }
    yield `@read${index}\n${read}\n+\n${'I'.repeat(read.length)}\n`
  }
}

const simulate = (coverage) => (path) =>
  sh(
    `art_illumina -ss HS25 -i ${need('ecoli.fa')} -l 150 -f ${coverage} -rs 1 -na -q -o art && mv art.fq ${path}`,
  )

const MAKERS = {
  'ecoli.fa': (path) => sh(`zcat ${packaged('bowtie-examples', 'NC_008253.fna.gz')} > ${path}`),
  'chrX.fa': (path) => sh(`zcat ${packaged('smalt-examples', 'hs37chrXtrunc.fa.gz')} > ${path}`),
  'reads.fq': simulate(30),
  'reads-10x.fq': simulate(300),
  'reads.fq.gz': (path) => sh(`gzip -6 < ${need('reads.fq')} > ${path}`),
  'three.fq': (path) => sh(`head -12 ${need('reads.fq')} > ${path}`),
  'bait.fa': fromText(() => [`>bait\n${ecoli().slice(0, 1e6)}\n`]),
  'poly-a.fq': fromText(() => fastq(500_000, 1e9, () => 'A'.repeat(150))),
  // Thirty 12-mers of the genome, each with up to four positions that allow a second base.
  'primers.txt': fromText(function* () {
    const [genome, random] = [ecoli(), seeded(2)]
    for (let primer = 0; primer < 30; primer++) {
      const bases = [...genome.substr(random(genome.length - 12), 12)]
      for (let left = random(5); left > 0; left--) {
        const at = random(12)
        if (bases[at].length === 1) bases[at] = `[${bases[at]}${'ACGT'.replace(bases[at], '')[random(3)]}]`
      }
      yield `${bases.join('')}\n`
    }
  }),
  // 100 megabases in reads of 10,000, with one base in 20 wrong.
  'noisy.fq': fromText(() => {
    const genome = ecoli()
    return fastq(10_000, 20, (random) => genome.substr(random(genome.length - 10_000), 10_000))
  }),
  // 100 megabases from 20 templates of very unequal abundance, with one base in 500 wrong.
  'amplicons.fq': fromText(() => {
    const genome = ecoli()
    return fastq(400_000, 500, (random) => genome.substr(100_000 * random(1 + random(20)), 250))
  }),
  'reads.kmers': (path) => sh(`polymeric count -k 31 --format kmers ${need('reads.fq')} -o ${path}`),
  'ecoli.kmers': (path) => sh(`polymeric count -k 31 --format kmers ${need('ecoli.fa')} -o ${path}`),
  // The reads as a cluster gets them: in eight gzipped files, each with its table.
  eighths(path) {
    sh(`mkdir -p ${path}; split -d -a 1 -l 493892 --filter 'gzip > $FILE.fq.gz' ${need('reads.fq')} ${path}/`)
    for (let part = 0; part < 8; part++)
      sh(`polymeric count -k 31 ${path}/${part}.fq.gz -o ${path}/${part}.kmers`)
  },
  taxdump: (path) => writeTaxdump(inData(path)),
  ntseq: (path) => sh(`npm install --silent --ignore-scripts --prefix ${path} ntseq`),
}

/** Makes sure that the data folder holds `name`, and returns the name. */
export function need(name) {
  if (!existsSync(inData(name))) {
    console.error(`making ${name}`)
    MAKERS[name](`${name}.part`)
    renameSync(inData(`${name}.part`), inData(name))
  }
  return name
}
