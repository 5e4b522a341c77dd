import type { Codec } from '../codec/codec.js'
import {
  canonical,
  compare,
  complement,
  equals,
  reverse,
  reverseComplement,
  toBigInt,
  toString,
} from './operations.js'
import { fromBigInt, parse } from './parse.js'
import { type Kmer as KmerValue, showKmer } from './value.js'

export type Kmer<C extends Codec = Codec, K extends number = number> = KmerValue<C, K>

export const Kmer = {
  parse,
  fromBigInt,
  toBigInt,
  toString,
  reverse,
  complement,
  reverseComplement,
  canonical,
  Eq: { equals },
  Ord: { equals, compare },
  Show: { show: showKmer },
} as const
