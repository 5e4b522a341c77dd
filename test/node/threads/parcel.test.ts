import fc from 'fast-check'
import { expect, it } from 'vitest'
import { pack } from '../../../src/node/threads/parcel.js'

const arrays = fc.oneof(fc.uint8Array(), fc.uint32Array(), fc.float64Array(), fc.bigUint64Array())

it('survives a transfer whole, and leaves the original alone', () => {
  fc.assert(
    fc.property(fc.record({ name: fc.string(), parts: fc.array(fc.record({ array: arrays })) }), (value) => {
      const parcel = pack(value, undefined)
      expect(structuredClone(parcel, { transfer: [parcel.buffer] }).value).toEqual(value)
    }),
  )
})

it('reuses a buffer that fits, and does not copy shared memory', () => {
  const [spare, shared] = [new ArrayBuffer(64), new Uint8Array(new SharedArrayBuffer(1000))]
  const parcel = pack({ shared, own: Uint8Array.of(1, 2) }, spare)
  expect(parcel.value.own.buffer).toBe(spare)
  expect(parcel.value.shared).toBe(shared)
})
