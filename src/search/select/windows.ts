/** How many windows a record has, those that hold an N included. */
export const windowsIn = (length: number, k: number): number => Math.max(length - k + 1, 0)
