// Type-checks and runs every example, in the manual and in examples/, against the built package.
import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import ts from 'typescript'
import { beforeAll, describe, expect, it } from 'vitest'
import { CLI } from '../support/cli.js'
import { scratch } from '../support/scratch.js'
import { blocksOf, promisedLines } from './blocks.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
// Inside the package, so that 'polymeric' resolves as it does for a user.
const WORK = join(ROOT, 'build/examples')

const filesIn = (folder, suffix) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(suffix))
    .map((name) => `${folder}/${name}`)

const PAGES = ['README.md', ...filesIn('docs', '.md')]
const PROGRAMS = filesIn('examples', '.ts')
const SOURCES = [
  ...PAGES.map((name) => ({ name, blocks: blocksOf(join(ROOT, name)) })),
  ...PROGRAMS.map((name) => ({
    name,
    blocks: [{ language: 'ts', line: 1, code: readFileSync(join(ROOT, name), 'utf8') }],
  })),
]
  .map(({ name, blocks }) => ({
    name,
    blocks: blocks.filter(({ language }) => ['ts', 'sh'].includes(language)),
  }))
  .filter(({ blocks }) => blocks.length > 0)

const programOf = (name, { line }, suffix) => join(WORK, `${name.replaceAll('/', '-')}-${line}${suffix}`)

let diagnostics

beforeAll(() => {
  rmSync(WORK, { recursive: true, force: true })
  mkdirSync(WORK, { recursive: true })
  writeFileSync(join(WORK, 'polymeric'), `#!/bin/sh\nexec "$POLYMERIC_NODE" "$POLYMERIC_CLI" "$@"\n`, {
    mode: 0o755,
  })
  const files = SOURCES.flatMap(({ name, blocks }) =>
    blocks
      .filter(({ language }) => language === 'ts')
      .map((block) => {
        writeFileSync(programOf(name, block, '.ts'), block.code)
        return programOf(name, block, '.ts')
      }),
  )
  const program = ts.createProgram(files, {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: ['node'],
  })
  program.emit()
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => WORK,
    getNewLine: () => '\n',
  }
  diagnostics = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)
})

function run(name, block, cwd) {
  const env = {
    ...process.env,
    PATH: WORK + delimiter + process.env.PATH,
    POLYMERIC_NODE: process.execPath,
    POLYMERIC_CLI: CLI,
  }
  delete env.FORCE_COLOR
  const [file, args] =
    block.language === 'ts'
      ? [process.execPath, [programOf(name, block, '.js')]]
      : ['bash', ['-e', '-o', 'pipefail', '-c', block.code]]
  return promisify(execFile)(file, args, { cwd, env, maxBuffer: 2 ** 26 })
}

describe('examples', () => {
  it('compile under strict TypeScript', () => {
    expect(diagnostics).toBe('')
  })

  it.each(SOURCES)('in $name print what they say', async ({ name, blocks }) => {
    const { folder } = scratch()
    cpSync(join(ROOT, 'examples/data'), folder, { recursive: true })
    cpSync(join(ROOT, 'examples/data'), join(folder, 'examples/data'), { recursive: true })
    for (const block of blocks) {
      const running = run(name, block, folder)
      await expect(running).resolves.toBeDefined()
      const { stdout } = await running
      const where = `${name}:${block.line}`
      if (block.output !== undefined) expect.soft(stdout, where).toBe(block.output)
      const printed = stdout.split('\n')
      for (const line of promisedLines(block.code)) {
        expect.soft(printed, where).toContain(line)
        printed.splice(0, printed.indexOf(line) + 1)
      }
    }
  })
})

const withoutFences = (path) => readFileSync(path, 'utf8').replace(/```[^]*?```/g, '')

/** As GitHub names them. */
const anchorsOf = (path) =>
  Array.from(withoutFences(path).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

it.each(PAGES)('%s links only to files and headings that exist', (page) => {
  const links = withoutFences(join(ROOT, page))
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/\]\((?!https?:)([^)]+)/g)
  const broken = Array.from(links, ([, link]) => link).filter((link) => {
    const [file, anchor] = link.split('#')
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page)
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor))
  })
  expect(broken).toEqual([])
})
