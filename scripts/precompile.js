// Saves V8's bytecode for the command, where `src/cli/loader.ts` looks for it. It rehearses the commonest jobs
// and keeps what they compiled, since the bytecode of every function would take twice as long to load.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const CLI = fileURLToPath(new URL('../dist/cli', import.meta.url))

const LETTERS = 'GATTACAGGCTTAACGTCAGTCCGATAGCTTGCAATGCCA'
const FILES = {
  'reads.fq': `@read\n${LETTERS}\n+\n${'I'.repeat(LETTERS.length)}\n`,
  'genome.fa': `>genome\n${LETTERS}\n`,
  'primers.txt': 'GATT[AC]CAGGCTT\nCCGATAGCTTGC\n',
}

const JOBS = [
  'count -k 31 reads.fq',
  'count -k 31 genome.fa -o out.kmers',
  'grep -f primers.txt reads.fq -o out.fq',
  'grep -m 2 -p GATTACAGGCTTAACGTCAG --min-length 10 --min-quality 30 reads.fq -o out.fq',
  'grep --kmers genome.fa reads.fq -o out.fq',
  'convert --to protein genome.fa -o out.fa',
]

/** Each job has a process of its own, which starts from the bytecode so far and adds to it. */
function rehearse() {
  const { BYTECODE_FOLDER, load, loaded } = createRequire(import.meta.url)(join(CLI, 'loader.cjs'))
  mkdirSync(join(CLI, BYTECODE_FOLDER), { recursive: true })
  process.on('exit', () => {
    for (const [name, { script }] of loaded) {
      writeFileSync(join(CLI, BYTECODE_FOLDER, `${name}.bin`), script.createCachedData())
    }
  })
  load('polymeric.cjs')
}

function rehearseAll() {
  const cwd = mkdtempSync(join(tmpdir(), 'polymeric-'))
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text)
    for (const job of JOBS) execFileSync(process.execPath, [process.argv[1], ...job.split(' ')], { cwd })
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

if (process.argv.length > 2) rehearse()
else rehearseAll()
