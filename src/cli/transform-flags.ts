import type { Command } from 'commander'
import type { ReadOptions } from '../format/read.js'
import type { RecordWriteOptions } from '../format/record/write-options.js'
import { STANDARD_STREAM } from '../node/source.js'
import type { TransformOptions } from '../node/transform/run.js'
import { type RunFlags, runOptions, withOutputFlag, withRunFlags } from './flags.js'
import { readOptions, withReadFlags, withWriteFlags, writeOptions } from './record-flags.js'

export interface TransformFlags extends ReadOptions, RecordWriteOptions, RunFlags {}

/** For the commands that read records and write records. */
export const withTransformFlags = (command: Command): Command =>
  withRunFlags(withReadFlags(withWriteFlags(withOutputFlag(command))))

export const transformOptions = (flags: TransformFlags): TransformOptions => ({
  ...readOptions(flags),
  ...writeOptions(flags),
  ...runOptions(flags),
  output: flags.output ?? STANDARD_STREAM,
})
