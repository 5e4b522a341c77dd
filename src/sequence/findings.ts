/** A chromosome can have millions of faults, and an object for each would take gigabytes. */
const LISTED_AT_ONCE = 10_000
const NAMED_IN_MESSAGE = 5

/** Every fault that a scan finds, without the cost of a long list that nobody reads. */
export class Findings<A> {
  readonly count: number
  readonly #scan: (most: number) => readonly [found: A[], count: number]
  #found: A[]

  /** `scan` gives the first `most` faults, and how many there are in all. */
  constructor(scan: (most: number) => readonly [found: A[], count: number]) {
    const [found, count] = scan(LISTED_AT_ONCE)
    this.#scan = scan
    this.#found = found
    this.count = count
  }

  /** `a, b, c, d, e and 7 more`. */
  summary(show: (fault: A) => string): string {
    const named = this.#found.slice(0, NAMED_IN_MESSAGE).map(show).join(', ')
    return this.count > NAMED_IN_MESSAGE ? `${named} and ${this.count - NAMED_IN_MESSAGE} more` : named
  }

  /** Gives a failure the whole list: as plain data if it is short, else built when it is first read. */
  addTo<F extends object, Key extends string>(failure: F, key: Key): F & Record<Key, readonly A[]> {
    const isWhole = (): boolean => this.#found.length === this.count
    const get = (): A[] => (isWhole() ? this.#found : (this.#found = this.#scan(Infinity)[0]))
    const property = { enumerable: true, ...(isWhole() ? { value: this.#found } : { get }) }
    return Object.defineProperty(failure, key, property) as F & Record<Key, readonly A[]>
  }
}
