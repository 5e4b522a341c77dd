import { PolymericError } from '../../error.js'
import { close, peek, startsWith, type Chunks } from '../../format/bytes/chunks.js'
import { GZIP_SIGNATURE } from '../../format/gzip/bgzf.js'
import { isBzip2, isSkippableFrame, isXz, isZstdFrame, SIGNATURE_BYTES } from './signatures.js'

/** gzip around BAM is two layers. The limit stops a file that unpacks to itself. */
export const MAX_LAYERS = 4

type Decoder = (chunks: Chunks, file: string) => Chunks

async function decoderFor(head: Uint8Array): Promise<Decoder | undefined> {
  if (startsWith(head, GZIP_SIGNATURE)) return (await import('./read-gzip.js')).readGzip
  if (isZstdFrame(head) || isSkippableFrame(head)) return (await import('./read-zstd.js')).readZstd
  if (isBzip2(head)) return (await import('./read-bzip2.js')).readBzip2
  if (isXz(head)) return (await import('./read-xz.js')).readXz
  return undefined
}

/** The content of a stream under all its layers of compression. Plain data passes through uncopied. */
export async function* decompress(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  for (let layers = 0; ; layers++) {
    const [head, whole] = await peek(chunks, SIGNATURE_BYTES)
    const decode = await decoderFor(head)
    if (!decode) {
      yield* whole
      return
    }
    if (layers === MAX_LAYERS) {
      await close(whole)
      throw new PolymericError('limit_exceeded', `compressed more than ${MAX_LAYERS} times over`, { file })
    }
    chunks = decode(whole, file)
  }
}
