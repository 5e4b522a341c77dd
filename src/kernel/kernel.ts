import { PolymericError } from '../error.js'

const PAGE_BYTES = 65536

/** A 32-bit memory holds 4 GiB; the last page stays free so that no end address wraps to 0. */
const MEMORY_LIMIT = 2 ** 32 - PAGE_BYTES

const CACHE_LINE = 64

/** Spare bytes on each side of a region, so that a vector may read or write a little past its ends. */
const REGION_PADDING = 64

interface MemoryExports {
  readonly memory: WebAssembly.Memory
  readonly heapBase: () => number
}

/** What a kernel may call, as `@external('host', name)`. */
type Callbacks = Readonly<Record<string, (...values: number[]) => void>>

type View<T> = (new (buffer: ArrayBuffer, byteOffset: number, length: number) => T) & {
  BYTES_PER_ELEMENT: number
}

/**
 * An instance of a WebAssembly module, with a memory of its own that the host lays out as a stack of regions.
 * Views of that memory die when it grows: take them after the last `reserve`.
 */
export class Kernel<Exports> {
  readonly exports: Exports
  readonly #memory: WebAssembly.Memory
  #top: number

  constructor(module: WebAssembly.Module, host: Callbacks) {
    const exports = orOutOfMemory(
      () => new WebAssembly.Instance(module, { host }).exports,
      NO_ADDRESS_SPACE,
    ) as unknown as MemoryExports
    this.exports = exports as Exports
    this.#memory = exports.memory
    this.#top = exports.heapBase() + REGION_PADDING
  }

  /** The address of a new region. It is zero-filled, unless it reuses memory that `release` gave back. */
  reserve(byteLength: number): number {
    const address = Math.ceil(this.#top / CACHE_LINE) * CACHE_LINE
    const top = address + byteLength + REGION_PADDING
    if (top > MEMORY_LIMIT) {
      throw new PolymericError('limit_exceeded', "this needs more than WebAssembly's 4 GiB of memory at once")
    }
    const missing = top - this.#memory.buffer.byteLength
    if (missing > 0) orOutOfMemory(() => this.#memory.grow(Math.ceil(missing / PAGE_BYTES)), NO_MEMORY)
    this.#top = top
    return address
  }

  /** Gives back the region at `address` and every later one. Their contents stay until overwritten. */
  release(address: number): void {
    this.#top = address
  }

  /** Runs `work`, then gives back every region that it reserved. */
  scoped<T>(work: () => T): T {
    const top = this.#top
    try {
      return work()
    } finally {
      this.#top = top
    }
  }

  /** Copies `data` into a new region. */
  store(data: ArrayBufferView): number {
    const address = this.reserve(data.byteLength)
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength))
    return address
  }

  bytes(address: number, length: number): Uint8Array<ArrayBuffer> {
    // An address past 2 GiB comes out of WebAssembly as a negative number.
    return new Uint8Array(this.#memory.buffer, address >>> 0, length)
  }

  view<T>(type: View<T>, address: number, length: number): T {
    return new type(this.#memory.buffer, address >>> 0, length)
  }
}

const NO_MEMORY = 'use fewer threads, or lower the memory budget'

/** A new instance is tiny, so what it lacks is address space, as under a cluster's `h_vmem`. */
const NO_ADDRESS_SPACE =
  'each WebAssembly memory reserves 10 GB of address space, which a limit (ulimit -v) may forbid; ' +
  'lift the limit, or set NODE_OPTIONS=--disable-wasm-trap-handler (Node 20.15, 22.2 or later) to reserve only what is used'

function orOutOfMemory<T>(allocate: () => T, advice: string): T {
  try {
    return allocate()
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause
    throw new PolymericError('out_of_memory', `out of memory: ${advice}`, { cause })
  }
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node 20's `atob` is slow enough to show in the start-up time.
  const { Buffer: NodeBuffer } = globalThis as Partial<typeof globalThis>
  return NodeBuffer?.from(text, 'base64') ?? Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))
}

/** A maker of instances. The module is compiled when the first is made. */
export function defineKernel<Exports>(base64: string): (host?: Callbacks) => Kernel<Exports> {
  let module: WebAssembly.Module | undefined
  return (host = {}) => new Kernel<Exports>((module ??= new WebAssembly.Module(decodeBase64(base64))), host)
}
