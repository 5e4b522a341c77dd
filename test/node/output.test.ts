import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { withOutput, withOutputs } from '../../src/node/output.js'
import { scratch } from '../support/scratch.js'

const write = (path, text, inputs = []) => withOutput(path, { inputs }, (output) => output.write(text))

describe('outputs', () => {
  it('take their names only when all are complete', async () => {
    const files = scratch()
    files.write('a', 'old')
    const job = withOutputs({ inputs: [] }, async (open) => {
      await (await open(files.path('a'))).write('x'.repeat(100_000))
      await open(files.path('b'))
      throw new Error('stop')
    })
    await expect(job).rejects.toThrow('stop')
    expect(files.list()).toEqual(['a'])
    expect(readFileSync(files.path('a'), 'utf8')).toBe('old')
  })

  it('write through a symbolic link, and keep the mode of the file that they replace', async () => {
    const files = scratch()
    chmodSync(files.write('real', 'old'), 0o640)
    symlinkSync('real', files.path('link'))
    await write(files.path('link'), 'new')
    expect(lstatSync(files.path('link')).isSymbolicLink()).toBe(true)
    expect(readFileSync(files.path('real'), 'utf8')).toBe('new')
    expect(statSync(files.path('real')).mode & 0o777).toBe(0o640)
  })

  it.each([symlinkSync, linkSync])('refuse an input under another name (%#)', async (link) => {
    const files = scratch()
    link(files.write('in', 'data'), files.path('out'))
    await expect(write(files.path('out'), '', [files.path('in')])).rejects.toThrow('also an input')
    expect(readFileSync(files.path('in'), 'utf8')).toBe('data')
  })

  it('refuse to share a file', async () => {
    const files = scratch()
    const job = withOutputs({ inputs: [] }, async (open) => [
      await open(files.path('a')),
      await open(`${files.folder}/./a`),
    ])
    await expect(job).rejects.toThrow('two outputs')
    expect(files.list()).toEqual([])
  })

  it.each([
    ['missing/out', /no such file or folder/],
    ['.', /it is a folder/],
  ])('say why %s cannot be written', async (name, message) => {
    await expect(write(scratch().path(name), 'x')).rejects.toThrow(message)
  })

  it('may be many, and have long names', async () => {
    const files = scratch()
    const names = Array.from({ length: 40 }, (_, index) => `${index}${'é'.repeat(120)}`)
    await withOutputs({ inputs: [] }, async (open) => {
      for (const name of names) await (await open(files.path(name))).write(name.repeat(600))
    })
    for (const name of names) expect(readFileSync(files.path(name), 'utf8') === name.repeat(600)).toBe(true)
  })
})
