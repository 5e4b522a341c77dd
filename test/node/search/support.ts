import { readFileSync } from 'node:fs'
import { searchFiles, tallyFiles } from 'polymeric/node'
import { scratch } from '../../support/scratch.js'

export const titlesIn = (text) => text.match(/(?<=^[>@]).*/gm) ?? []

/** A scratch folder in which jobs run on text, and give back what they wrote and warned of. */
export function workplace() {
  const files = scratch()
  const read = (name) => readFileSync(files.path(name), 'utf8')
  const runner = (job) => async (text, options) => {
    const warnings = []
    const onWarning = (message) => warnings.push(message)
    const result = await job(files.write('in', text), { output: files.path('out'), onWarning, ...options })
    return { ...result, warnings, text: files.list().includes('out') ? read('out') : undefined }
  }
  return { ...files, read, search: runner(searchFiles), tally: runner(tallyFiles) }
}
