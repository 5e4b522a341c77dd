// Runs and times shell commands in the data folder.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))
export const DATA = resolve(process.env.POLYMERIC_BENCH_DATA ?? join(ROOT, 'bench/data'))
export const inData = (...parts) => join(DATA, ...parts)

export const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`

// Extra certificates would add the same delay to every start of Node, and so flatter the start-up ratio.
const env = { ...process.env, LC_ALL: 'C', NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined }

const POLYMERIC = [process.execPath, join(ROOT, 'dist/cli/polymeric.cjs')].map(quote).join(' ')
const expand = (command) => command.replace(/(?<=^|[|;&(] ?)polymeric /g, () => `${POLYMERIC} `)

function spawn(program, args, command) {
  mkdirSync(DATA, { recursive: true })
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: DATA,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status !== 0) throw new Error(`failed: ${command}\n${error?.message ?? stderr}`)
  return stdout.trim()
}

/** The standard output of a command, in which `polymeric` is this checkout's build. */
export const sh = (command) => spawn('bash', ['-o', 'pipefail', '-c', expand(command)], command)

/** Wall seconds and peak resident bytes of one run. Its output folder starts empty, and nothing waits to be flushed. */
export function timeOnce({ command, folder }) {
  rmSync(inData(folder), { recursive: true, force: true })
  mkdirSync(inData(folder), { recursive: true })
  sh('sync')
  const script = `s=$EPOCHREALTIME; { ${expand(command)}; } >/dev/null; echo $s $EPOCHREALTIME`
  const [start, end] = spawn(
    '/usr/bin/time',
    ['-f', '%M', '-o', 'peak', 'bash', '-c', script],
    command,
  ).split(' ')
  return { seconds: end - start, bytes: 1024 * readFileSync(inData('peak'), 'utf8') }
}

export function requirePrograms(programs, packages) {
  const missing = programs.filter((program) => !sh(`command -v ${program} || true`))
  if (!existsSync('/usr/bin/time')) missing.push('time')
  if (missing.length > 0)
    throw new Error(`${missing.join(', ')} not found. On Debian: apt-get install ${packages}`)
}
