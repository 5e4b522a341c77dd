const POLYNOMIAL = 0xedb88320

let table: Int32Array | undefined

function tableEntry(_: unknown, byte: number): number {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0)
  return crc
}

/** The checksum of gzip, for where `node:zlib` is not to be had. `previous` is that of the bytes before. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  const entries = (table ??= Int32Array.from({ length: 256 }, tableEntry))
  let crc = ~previous
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ entries[(crc ^ bytes[at]!) & 0xff]!
  return ~crc >>> 0
}
