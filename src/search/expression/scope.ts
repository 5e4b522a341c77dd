import { PolymericError } from '../../error.js'
import { NO_QUALITY } from '../../format/batch.js'
import { ASSUMED_QUALITY, PHRED_OFFSET } from '../../format/record/quality.js'
import type { Subject } from '../filter/subject.js'
import { isList, isMap, type Value } from './value.js'

/** What one evaluation may build, in characters and items: a fixed part, plus so many times its record. */
const BASE_ALLOWANCE = 2 ** 18
const ALLOWANCE_PER_CHARACTER = 16

/** One evaluation: the record, which is all that it can reach, and a bound on what it may build. */
export class Scope {
  readonly record: Subject
  #built = 0
  #allowance: number | undefined
  #bases: string | undefined
  #scores: number[] | undefined

  constructor(record: Subject) {
    this.record = record
  }

  get bases(): string {
    return (this.#bases ??= this.record.letters.toLowerCase())
  }

  get scores(): readonly number[] {
    const { bytes, qualityStart, length } = this.record
    return (this.#scores ??= Array.from(
      { length },
      (_, at) => (qualityStart === NO_QUALITY ? ASSUMED_QUALITY : bytes[qualityStart + at]!) - PHRED_OFFSET,
    ))
  }

  /** To be called before building: nested replacements could otherwise grow a text exponentially. */
  spend(size: number): void {
    this.#built += size
    if (this.#built <= BASE_ALLOWANCE) return
    const allowance = (this.#allowance ??=
      BASE_ALLOWANCE + ALLOWANCE_PER_CHARACTER * (this.record.length + this.record.title.length))
    if (this.#built > allowance)
      throw new PolymericError(
        'limit_exceeded',
        `the expression builds more than ${allowance} characters for this record`,
        this.record.location,
      )
  }

  /** Counts a value in full, as it would be if it were turned into text. */
  charge<T extends Value>(value: T): T {
    this.spend(typeof value === 'string' ? value.length : 1)
    if (isList(value)) for (const item of value) this.charge(item)
    else if (isMap(value)) for (const entry of Object.entries(value)) this.charge(entry)
    return value
  }
}

/** A compiled expression, or a part of one. */
export type Evaluate = (scope: Scope) => Value
