// Installs the package as users do, outside the checkout, and runs its main job in each way.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { bash } from '../support/debian.js'
import { seededLetters } from '../support/random.js'
import { scratch } from '../support/scratch.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

// npm passes its own settings to the scripts that it runs, and they would lead a nested npm back to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_local)/.test(name)),
)

// Packing builds, so it is done in a clone: other tests are using this checkout's build.
const CLONE = 'git clone -q "$1" clone; ln -s "$1/node_modules" clone/node_modules'

const SOURCES = {
  'a tarball': `${CLONE}; (cd clone; npm pack --silent --pack-destination ..) >&2
    PATH="$1/node_modules/.bin:$PATH"; publint run --strict polymeric-*.tgz >&2; attw polymeric-*.tgz >&2
    echo "$PWD"/polymeric-*.tgz`,
  'a git URL': 'echo "git+file://$1"',
}

const MAIN_JOB = `
  const small = countKmers([dna('ACGTTGCA')], { k: 3 })
  countFiles(['genome.fa'], { k: 21, threads: 2 }).then((table) => console.log(small.get('ACG'), table.total))`

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  it('counts by import, by require and by npx', { timeout: 900_000 }, () => {
    const files = scratch()
    const run = (script, ...args) => bash(script, args, { cwd: files.folder, env }).trim()
    files.write('package.json', '{ "private": true }')
    run('npm install --no-audit --no-fund --prefer-offline "$1"', run(SOURCES[source], ROOT))

    // Large enough to start a worker.
    files.write('genome.fa', `>g\n${seededLetters(5000, 1).repeat(2000)}\n`)
    files.write(
      'a.mjs',
      `import { countKmers, dna } from 'polymeric'\nimport { countFiles } from 'polymeric/node'${MAIN_JOB}`,
    )
    files.write(
      'a.cjs',
      `const { countKmers, dna } = require('polymeric')\nconst { countFiles } = require('polymeric/node')${MAIN_JOB}`,
    )
    expect(run('node a.mjs')).toBe('2 9999980')
    expect(run('node a.cjs')).toBe('2 9999980')
    expect(run('npx polymeric --version')).toBe(
      JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
    )
    expect(run('npx polymeric count -k 21 genome.fa -o g.kmers; npx polymeric table stats g.kmers')).toMatch(
      /Total: +9999980/,
    )

    // Its declarations compile without Node's types.
    writeFileSync(
      files.path('a.mts'),
      readFileSync(files.path('a.mjs'), 'utf8').replace('console.log', 'Array.of'),
    )
    const flags = '--noEmit --strict --module nodenext --target es2022 --lib es2022,dom'
    expect(run(`"$1"/node_modules/.bin/tsc ${flags} a.mts || true`, ROOT)).toBe('')

    const { packages } = JSON.parse(readFileSync(files.path('package-lock.json'), 'utf8'))
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([])
  })
})
