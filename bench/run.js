// npm run bench [-- NAME...] [--patterns FILE] [--publish]
// Runs every workload, or those named. --publish writes the latest result of each into docs/performance.md.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { chartOf } from './chart.js'
import { setting, tablesOf } from './report.js'
import { inData, requirePrograms, ROOT } from './shell.js'
import { WORKLOADS } from './workloads.js'

const PROGRAMS = ['jellyfish', 'kmc', 'seqkit', 'rg', 'bbduk.sh', 'art_illumina']
const PACKAGES =
  'time jellyfish kmc seqkit ripgrep bbmap default-jre-headless art-nextgen-simulation-tools bowtie-examples smalt-examples'
const RESULTS = inData('results.json')

function publish(results) {
  const missing = Object.keys(WORKLOADS).filter((name) => !results[name])
  if (missing.length > 0) throw new Error(`not yet measured: ${missing.join(', ')}`)
  const rows = Object.keys(WORKLOADS).flatMap((name) => results[name])
  const parts = { ...tablesOf(rows), setting: setting() }
  const page = join(ROOT, 'docs/performance.md')
  const fill = (_, name) => `<!-- ${name} -->\n\n${parts[name]}\n\n<!-- end -->`
  writeFileSync(page, readFileSync(page, 'utf8').replace(/<!-- (\w+) -->[^]*?<!-- end -->/g, fill))
  writeFileSync(join(ROOT, 'docs/performance.svg'), chartOf(rows))
}

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { patterns: { type: 'string' }, publish: { type: 'boolean' } },
  })
  const known = Object.keys(WORKLOADS)
  const unknown = positionals.find((name) => !known.includes(name))
  if (unknown) throw new Error(`no workload '${unknown}'; there are ${known.join(', ')}`)
  requirePrograms(PROGRAMS, PACKAGES)

  const names = positionals.length > 0 ? positionals : known
  const results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {}
  for (const name of names) {
    console.error(`running ${name}`)
    results[name] = WORKLOADS[name]({ patterns: values.patterns && resolve(values.patterns) })
    writeFileSync(RESULTS, JSON.stringify(results))
    rmSync(inData('out'), { recursive: true, force: true })
  }
  console.log(Object.values(tablesOf(names.flatMap((name) => results[name]))).join('\n\n'))
  if (values.publish) publish(results)
}

try {
  main()
} catch (error) {
  console.error(`bench: ${error.message}`)
  process.exitCode = 1
}
