/**
 * Part of a sequence, from `start` up to but not including `end`.
 *
 * @category Packed sequences
 */
export interface Region {
  readonly start: number
  readonly end: number
}

/** Regions in order, joined wherever they touch. */
export class Regions implements Iterable<Region> {
  /** Each start, then its end. */
  readonly #bounds: number[] = []

  /** No region may start before one that was added earlier. */
  add(start: number, end: number): this {
    const bounds = this.#bounds
    const last = bounds.length - 1
    if (last > 0 && start <= bounds[last]!) bounds[last] = Math.max(bounds[last]!, end)
    else if (start < end) bounds.push(start, end)
    return this
  }

  /** What is left of a sequence of this length. */
  gaps(length: number): Regions {
    const gaps = new Regions()
    const edges = [0].concat(this.#bounds, length)
    for (let edge = 0; edge < edges.length; edge += 2) gaps.add(edges[edge]!, edges[edge + 1]!)
    return gaps
  }

  *[Symbol.iterator](): Iterator<Region> {
    const bounds = this.#bounds
    for (let bound = 0; bound < bounds.length; bound += 2)
      yield { start: bounds[bound]!, end: bounds[bound + 1]! }
  }
}
