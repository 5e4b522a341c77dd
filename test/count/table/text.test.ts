import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TEXT_FORMATS, TextJoiner, TextRenderer } from '../../../src/count/table/text.js'
import { anyRows, codeOf, entriesOf } from './model.js'

const side = (bits) => [...'ACGT'].filter((_, base) => (bits >> base) & 1).join('')
const spell = (bits) => (bits === undefined ? undefined : `${side(bits)}|${side(bits >> 4)}`)
const fields = (separator, ...values) => values.filter((value) => value !== undefined).join(separator)

const MODELS = {
  tsv: (rows) => rows.map(([kmer, count, bits]) => `${fields('\t', kmer, count, spell(bits))}\n`).join(''),
  fasta: (rows) =>
    rows.map(([kmer, count, bits]) => `>${fields(' ', count, spell(bits))}\n${kmer}\n`).join(''),
  numeric: (rows, shape) => MODELS.tsv(rows.map(([kmer, ...rest]) => [codeOf(shape, kmer), ...rest])),
  json: (rows) => {
    const objects = rows.map(([kmer, count, bits]) => ({ kmer, count, extensions: spell(bits) }))
    return `${JSON.stringify(objects, null, 2)}\n`
  },
}

test.each(TEXT_FORMATS)('%s text equals the plain model, however it is cut', (format) => {
  fc.assert(
    fc.property(anyRows, fc.boolean(), fc.nat(5), ({ shape, rows }, reversed, cut) => {
      const stored = rows.map(([kmer, ...rest]) => [reversed ? [...kmer].reverse().join('') : kmer, ...rest])
      const renderer = new TextRenderer(shape, format, { reversed })
      const joiner = new TextJoiner(format)
      const pieces = [stored.slice(0, cut), stored.slice(cut)].map((part) =>
        Buffer.from(joiner.next(renderer.render(entriesOf(shape, part)))),
      )
      expect(Buffer.concat([...pieces, joiner.end()]).toString()).toBe(MODELS[format](rows, shape))
    }),
    { numRuns: 40 },
  )
})
