import { isLeft, right } from 'fp-ts/lib/Either.js'
import * as polymeric from 'polymeric'
import { Alphabets, Convertible, DnaStrand, Letters, orThrow, Polymer, RnaStrand, Strand } from 'polymeric'
import { expect, test } from 'vitest'
import { vectors } from '../support/vectors.js'
import { compressed } from './support.js'

function alphabet(name) {
  const [, molecule, kind] = /^@(\w+)\.(\w+)$/.exec(name) ?? []
  return molecule ? Alphabets[molecule][kind.replace('_n', 'N')] : name
}

function make({ type, sequence, top, ...options }) {
  const made = polymeric[type].make(sequence ?? top, { ...options, alphabet: alphabet(options.alphabet) })
  return top === undefined ? right(made) : made
}

const build = (input) => orThrow(make(input))

const conversions = {
  compressed,
  first_of_three: Convertible.from(DnaStrand).kwise(RnaStrand, 3, (chunks, { label }) =>
    right(RnaStrand.make(chunks.map((chunk) => chunk[0]).join(''), { label })),
  ),
}

const pairing = (name) => (c) =>
  c.molecule
    ? Letters[name](c.input, c.molecule, alphabet(c.alphabet))
    : Polymer[name](build(c.input), alphabet(c.alphabet))

const operations = {
  kmers: (c) => Polymer.kmers(build(c.input), c.k),
  valid: (c) => right(Polymer.isValid(build(c.input), alphabet(c.alphabet))),
  validate: (c) => Polymer.validate(build(c.input), alphabet(c.alphabet)),
  convert: (c) => Polymer.convert(build(c.input), polymeric[c.to], { conversion: conversions[c.conversion] }),
  complement: pairing('complement'),
  reverse_complement: pairing('reverseComplement'),
  new: (c) => make(c.input),
  contains: (c) => right(Polymer.contains(build(c.input), c.text)),
  slice: (c) => right(Polymer.slice(build(c.input), { start: c.start, count: c.count })),
  at: (c) => right(Polymer.at(build(c.input), c.index)),
  reverse: (c) => right(Polymer.reverse(build(c.input))),
  chunk_every: (c) => right(Polymer.chunkEvery(build(c.input), c.count, { step: c.step }).map(String)),
  fasta_line: (c) => right(Polymer.toFasta(build(c.input))),
  nucleic_acid_name: (c) => right(Letters.baseName(c.input)),
  amino_acid_name: (c) => right(Letters.aminoAcidName(c.input)),
}

/** A value of ours in the shape that the vectors use. */
function shaped(value) {
  if (value === undefined) return null
  if (Array.isArray(value)) return value.map(shaped)
  if (typeof value !== 'object') return value
  const fields = Object.entries(value).map(([key, field]) => [
    key === '_tag' ? 'type' : key,
    field instanceof Strand ? field.sequence : shaped(field),
  ])
  return Object.fromEntries(fields)
}

const outcome = (result) =>
  isLeft(result)
    ? { ...result.left, error: result.left._tag, mismatches: result.left.mismatches?.map(Object.values) }
    : { ok: shaped(result.right) }

const { cases } = vectors('polymer')

test('the vectors are all here', () => expect(cases).toHaveLength(259))

test.each(cases.map((c) => [c.op, JSON.stringify(c.input), c]))('%s of %s', (op, _, c) => {
  const expected = JSON.parse(JSON.stringify(c.expect), (key, value) =>
    key === 'alphabet' ? alphabet(value) : value,
  )
  expect(outcome(operations[op](c))).toMatchObject(expected)
})
