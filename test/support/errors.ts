import { expect } from 'vitest'

export function leftOf(either) {
  if (either._tag === 'Left') return either.left
  throw new Error(`expected a left, not ${JSON.stringify(either.right)}`)
}

export const thrown = (tag) => expect.objectContaining({ name: 'PolymericError', _tag: tag })
