import { readFileSync } from 'node:fs'
import { scratch } from '../../support/scratch.js'

/** Runs a job on one input, and gives the text that it wrote. */
export async function run(job, input, { name = 'out', ...options } = {}) {
  const folder = scratch()
  await job(folder.write('in', input), { threads: 1, ...options, output: folder.path(name) })
  return readFileSync(folder.path(name), 'latin1')
}

export const wrapped = (text, width) =>
  `${width ? text.replace(new RegExp(`.{${width}}(?=.)`, 'g'), '$&\n') : text}\n`

/** Enough letters that the reader hands them over in three pieces. */
export const LONG = 2_300_000
