/** A piece of output goes to the main thread when it is this long, however many hits a batch has. */
export const PIECE_BYTES = 2 ** 20

/** A list that grows as it is pushed to. `clear` keeps the memory. */
export class NumberList {
  values = new Float64Array(256)
  length = 0

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length)
      grown.set(this.values)
      this.values = grown
    }
    this.values[this.length++] = value
  }

  /** Lent until the next `push`. */
  view(): Float64Array {
    return this.values.subarray(0, this.length)
  }

  clear(): void {
    this.length = 0
  }
}
