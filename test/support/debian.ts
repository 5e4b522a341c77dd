import { execFileSync } from 'node:child_process'

/** A file of a Debian package. Throws if the package is missing, so that no test passes by default. */
export function packagedFile(name, file) {
  const path = execFileSync('dpkg', ['-L', name], { encoding: 'utf8' })
    .split('\n')
    .find((line) => line.endsWith(`/${file}`))
  if (!path) throw new Error(`${name} has no ${file}`)
  return path
}

/** Runs a script with `$1`, `$2`… set, and gives its output. */
export const bash = (script, args = [], options = {}) =>
  execFileSync('bash', ['-e', '-o', 'pipefail', '-c', script, 'bash', ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, LC_ALL: 'C' },
    ...options,
  })
