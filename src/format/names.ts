const COMPRESSION_SUFFIX = /(?<=.)\.(?:gz|gzip|bgz|bgzf|zst|zstd|bz2|xz)$/i

/** `reads.fq` for `reads.fq.gz`. */
export const withoutCompression = (name: string): string => name.replace(COMPRESSION_SUFFIX, '')

/** What a name says of its format, in lower case: `fq` for `reads.FQ.gz`. */
export const extensionOf = (name: string): string =>
  /\.(\w+)$/.exec(withoutCompression(name))?.[1]!.toLowerCase() ?? ''
