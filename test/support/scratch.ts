import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** An empty folder that lasts as long as the running test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'polymeric-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name) => join(folder, name)
  return {
    folder,
    path,
    list: () => readdirSync(folder).sort(),
    write(name, contents) {
      writeFileSync(path(name), contents)
      return path(name)
    },
  }
}
