import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const CLI = fileURLToPath(new URL('../../dist/cli/polymeric.cjs', import.meta.url))

/** Runs the built command. `options` are those of `spawnSync`: `input`, `cwd`, `env`. */
export function polymeric(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args.map(String)], {
    maxBuffer: 2 ** 30,
    ...options,
  })
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() }
}
