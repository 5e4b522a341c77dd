import { mkdirSync, readFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { RnaStrand } from 'polymeric'
import { readRecords, writeRecords } from 'polymeric/node'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.js'

const ids = async (stream) => (await stream.toArray()).map((record) => record.id)

test('reads files and folders of any format as one stream, again and again', async () => {
  const dir = scratch()
  mkdirSync(dir.path('more'))
  dir.write('more/b.csv.gz', gzipSync('id,sequence\nb,AC\n'))
  dir.write('more/c.embl', 'ID   c; SV 1\nSQ\n     acgt 4\n//\n')
  dir.write('more/notes.txt', 'not sequences')
  const records = readRecords([dir.write('a.fq', '@a\nA\n+\nI\n'), dir.path('more')])
  expect(await ids(records)).toEqual(['a', 'b', 'c'])
  expect(await ids(records)).toEqual(['a', 'b', 'c'])
})

test('takes a type, reading options, progress and a signal', async () => {
  const path = scratch().write('a.fq', '@a\nU\n+\nh\n')
  const seen = []
  const options = {
    as: RnaStrand,
    qualityEncoding: 'phred64',
    onProgress: ({ records }) => seen.push(records),
  }
  const [record] = await readRecords(path, options).toArray()
  expect([record.sequence._tag, record.qualities, seen]).toEqual(['RnaStrand', 'I', [1]])
  await expect(ids(readRecords(path, { signal: AbortSignal.abort() }))).rejects.toMatchObject({
    _tag: 'aborted',
  })
})

test('a missing file fails when it is read', async () => {
  const records = readRecords(scratch().path('none.fa'))
  await expect(ids(records)).rejects.toMatchObject({ _tag: 'io_error' })
})

test('writes the format and compression that the name says, with the bytes of each title', async () => {
  const dir = scratch()
  const input = dir.write('in.fq', Buffer.from('@a caf\xe9 \x80\x81\nAC\n+\nII\n@b\n\n+\n\n', 'latin1'))
  expect(await writeRecords(readRecords(input), dir.path('out.fa.gz'), { skipEmpty: true })).toBe(1)
  expect(gunzipSync(readFileSync(dir.path('out.fa.gz'))).toString('latin1')).toBe('>a caf\xe9 \x80\x81\nAC\n')
})

test('a failure leaves the old file whole and nothing else', async () => {
  const dir = scratch()
  const output = dir.write('out.fa', 'old')
  const good = '@a\nA\n+\nI\n'
  await expect(writeRecords(readRecords(dir.write('cut.fq', `${good}@b\nA`)), output)).rejects.toThrow(
    'cut short',
  )
  const aborted = writeRecords(readRecords(dir.write('ok.fq', good)), output, { signal: AbortSignal.abort() })
  await expect(aborted).rejects.toMatchObject({ _tag: 'aborted' })
  expect([readFileSync(output, 'utf8'), dir.list()]).toEqual(['old', ['cut.fq', 'ok.fq', 'out.fa']])
})
