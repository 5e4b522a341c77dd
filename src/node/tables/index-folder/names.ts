import { join } from 'node:path'
import { invalidArgument } from '../../../error.js'
import { shorten } from '../../../message.js'

export const SET_SUFFIX = '.kmers'

/** Leaves room for the suffix within the 255 bytes of a file's name. */
const MAX_NAME_BYTES = 200

function faultIn(name: string): string | undefined {
  if (name === '') return 'it is empty'
  if (name.startsWith('.')) return 'it starts with a dot'
  if (/[/\\:]/.test(name)) return 'it holds a slash or a colon'
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return 'it holds a control character'
  return Buffer.byteLength(name) > MAX_NAME_BYTES ? `it is longer than ${MAX_NAME_BYTES} bytes` : undefined
}

/** A name that is one visible file in the folder on any system, and so cannot lead out of it. */
export function requireSetName(name: string): string {
  const fault = faultIn(name)
  if (fault) throw invalidArgument(`'${shorten(name)}' cannot name a set: ${fault}`)
  return name
}

export const pathOfSet = (folder: string, name: string): string => join(folder, name + SET_SUFFIX)
