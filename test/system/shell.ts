import { spawnSync } from 'node:child_process'
import { CLI } from '../support/cli.js'

export const COMMAND = `'${process.execPath}' '${CLI}'`

/** Runs a script under `pipefail`, in which `polymeric` is the built command, and gives its outcome even if it fails. `wrapper` goes before `bash`. */
export function shell(script, { wrapper = [], ...options } = {}) {
  const [program, ...args] = [
    ...wrapper,
    'bash',
    '-o',
    'pipefail',
    '-c',
    `polymeric() { ${COMMAND} "$@"; }; ${script}`,
  ]
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: 170_000,
    ...options,
  })
  return { status, stdout, stderr }
}
