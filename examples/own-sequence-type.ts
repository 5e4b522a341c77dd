// A sequence type that is no text at all: a position weight matrix, whose chunks are columns of base frequencies.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { isRight, left, right, type Either } from 'fp-ts/lib/Either.js'
import { Convertible, DnaStrand, orThrow, Polymer } from 'polymeric'
import type { Chunked, Failure, IndivisibleLength, Polymeric } from 'polymeric'
import { checkConverter, checkPolymeric } from 'polymeric/arbitrary'

type Column = readonly [a: number, c: number, g: number, t: number]

const likeliest = (column: Column): string => 'ACGT'.charAt(column.indexOf(Math.max(...column)))

class Profile implements Polymeric<Column[], { name: string }> {
  readonly name: string
  readonly columns: readonly Column[]

  constructor(name: string, columns: readonly Column[]) {
    this.name = name
    this.columns = columns
  }

  kmers(k: number): Either<IndivisibleLength, Chunked<Column[], { name: string }>> {
    const { length } = this.columns
    if (length % k !== 0) return left({ _tag: 'seq_len_mismatch', message: `${length} columns`, length, k })
    const chunks = Array.from({ length: length / k }, (_, i) => this.columns.slice(i * k, (i + 1) * k))
    return right({ chunks, data: { name: this.name } })
  }

  validate(): Either<Failure<'bad_column'>, Profile> {
    const index = this.columns.findIndex(([a, c, g, t]) => a + c + g + t !== 100)
    return index < 0 ? right(this) : left({ _tag: 'bad_column', message: `column ${index} is not 100%` })
  }

  isValid(): boolean {
    return isRight(this.validate())
  }

  toFasta(): string {
    return `>${this.name}\n${this.columns.map(likeliest).join('')}\n`
  }
}

const consensus = Convertible.from(Profile).kwise(DnaStrand, 1, (chunks, { name }) =>
  right(DnaStrand.make(chunks.map((columns) => columns.map(likeliest).join('')).join(''), { label: name })),
)

const box = new Profile('box', [
  [5, 10, 5, 80],
  [90, 0, 5, 5],
  [10, 0, 0, 90],
  [70, 10, 10, 10],
])
const valid = orThrow(Polymer.validate(box))
const strand = orThrow(Polymer.convert(valid, DnaStrand, { conversion: consensus }))
assert.equal(Polymer.toFasta(strand), '>box\nTATA\n')
assert.equal(Polymer.isValid(new Profile('empty', [[0, 0, 0, 0]])), false)

const column = fc.nat(100).map((a): Column => [a, 0, 0, 100 - a])
const profiles = fc.array(column).map((columns) => new Profile('any', columns))
checkPolymeric(profiles)
checkConverter(consensus, profiles)

console.log(strand)
