import { type Matcher as Re2Matcher, RE2JS } from 're2js'
import { PolymericError } from '../../error.js'
import { locationOf, type RecordBatch, sequenceOf } from '../../format/batch.js'
import { abridge } from '../../sequence/print.js'
import { type Finder, HitColumns, type Hits, Marks } from './hits.js'
import { KernelFinder } from './kernel-finder.js'
import type { GeneralRegex, SearchPlan } from './plan.js'
import { NO_LETTER } from './regex-forms.js'

/** Searches are watched ever more rarely, up to one in this many, to see how far they read. Watching is slow. */
const WATCH_EVERY = 61

/** Reading no further than this past each hit, as a bounded repeat does, still takes linear time. */
const HARMLESS_OVERSHOOT = 4096

/** How often a record may be read over, plus a fixed allowance in letters, before a regex is refused. */
const MAX_REREADINGS = 4
const FREE_REREADING = 2 ** 22

const QUESTION_MARK = 0x3f

/** re2js reads UTF-8, in which other bytes would join up. */
function asciiOf(letters: Uint8Array): Uint8Array {
  for (let index = 0; index < letters.length; index++) {
    if (letters[index]! > 0x7f) return letters.map((byte) => (byte > 0x7f ? QUESTION_MARK : byte))
  }
  return letters
}

/** One regex on one strand, and its latest hit in the current record. */
class RegexCursor {
  start = 0
  end = 0
  /** Letters that were read past a hit and will be read again: an estimate. */
  reread = 0
  readonly #regex: RE2JS
  #letters: Uint8Array = new Uint8Array()
  #matcher!: Re2Matcher
  /** Searches since the last that was watched, and how many there are to be. */
  #unwatched = 0
  #interval = 0

  constructor(readonly form: GeneralRegex) {
    // Before each search re2js looks through all the text that is left for the regex's literal parts, which is
    // quadratic over many hits. An alternative that has none, and never matches, turns that off.
    this.#regex = RE2JS.compile(`${form.source}|${NO_LETTER}{2}`)
  }

  test(letters: Uint8Array): boolean {
    return this.#regex.test(letters)
  }

  /** Moves to the first hit of a record, if there is one. */
  open(letters: Uint8Array): boolean {
    if (!this.test(letters)) return false
    this.#letters = letters
    this.#matcher = this.#regex.matcher(letters)
    this.#unwatched = this.reread = 0
    this.#interval = letters.length > HARMLESS_OVERSHOOT ? 4 : Infinity
    return this.#find(this.#matcher, 0)
  }

  advance(): boolean {
    const from = this.end === this.start ? this.end + 1 : this.end
    if (from > this.#letters.length) return false
    return ++this.#unwatched === this.#interval ? this.#findWatched(from) : this.#find(this.#matcher, from)
  }

  #find(matcher: Re2Matcher, from: number): boolean {
    if (!matcher.find(from)) return false
    this.start = matcher.start()
    this.end = matcher.end()
    return true
  }

  #findWatched(from: number): boolean {
    let furthest = from
    const watched = new Proxy(this.#letters, {
      get(letters, key) {
        if (typeof key === 'string' && Number(key) > furthest) furthest = Number(key)
        const value: unknown = Reflect.get(letters, key)
        return typeof value === 'function' ? (value.bind(letters) as unknown) : value
      },
    })
    if (!this.#find(this.#regex.matcher(watched), from)) return false
    if (furthest - this.end > HARMLESS_OVERSHOOT) this.reread += this.#unwatched * (furthest - this.end)
    this.#unwatched = 0
    this.#interval = Math.min(this.#interval + 1, WATCH_EVERY)
    return true
  }
}

interface Candidate {
  readonly record: number
  readonly letters: Uint8Array
  readonly cursors: readonly RegexCursor[]
}

/** Finds the regexes that the kernel cannot take, with re2js. */
export class RegexFinder implements Finder {
  readonly #cursors: readonly RegexCursor[]
  readonly #ungated: readonly RegexCursor[]
  readonly #gates: Finder | undefined
  readonly #passed = new Marks()
  readonly #columns = new HitColumns()

  constructor(private readonly plan: SearchPlan) {
    this.#cursors = plan.regexes.map((form) => new RegexCursor(form))
    this.#ungated = this.#cursors.filter(({ form }) => !form.isGated)
    this.#gates = plan.gates && new KernelFinder(plan.gates)
  }

  mark(batch: RecordBatch, marks: Uint8Array): void {
    for (const { record, letters, cursors } of this.#candidates(batch, marks)) {
      if (cursors.some((cursor) => cursor.test(letters))) marks[record] = 1
    }
  }

  *hits(batch: RecordBatch): Generator<Hits, void> {
    const columns = this.#columns
    columns.count = 0
    for (const { record, letters, cursors } of this.#candidates(batch)) {
      const open = cursors.filter((cursor) => cursor.open(letters))
      while (open.length > 0) {
        const next = open.reduce((first, cursor) => (cursor.start < first.start ? cursor : first))
        if (columns.isFullBefore(record, next.start)) {
          yield columns.foldStrands()
          columns.count = 0
        }
        columns.push(record, next.form.query, next.start, next.end, Number(next.form.isReverse))
        if (!next.advance()) open.splice(open.indexOf(next), 1)
        if (next.reread > MAX_REREADINGS * letters.length + FREE_REREADING)
          throw this.#tooSlow(next, batch, record)
      }
    }
    if (columns.count > 0) yield columns.foldStrands()
  }

  /** The unmarked records that some regexes may match. */
  *#candidates(batch: RecordBatch, marks?: Uint8Array): Generator<Candidate, void> {
    const passed = this.#passed.cleared(batch.count)
    this.#gates?.mark(batch, passed)
    for (let record = 0; record < batch.count; record++) {
      const cursors = passed[record] ? this.#cursors : this.#ungated
      if (cursors.length > 0 && !marks?.[record])
        yield { record, letters: asciiOf(sequenceOf(batch, record)), cursors }
    }
  }

  #tooSlow({ form }: RegexCursor, batch: RecordBatch, record: number): PolymericError {
    const reason =
      `the regex ${abridge(this.plan.queries[form.query]!.name)} reads far past each of its hits, so listing ` +
      'them all would take quadratic time: bound its repeats, as in .{0,500} for .*'
    return new PolymericError('limit_exceeded', reason, locationOf(batch, record))
  }
}
