import type { Command } from 'commander'
import { ALIGNMENT_VIEWS } from '../format/alignment/view.js'
import { RECORD_FORMATS, type ReadOptions } from '../format/read.js'
import { QUALITY_ENCODINGS } from '../format/record/recode.js'
import { TITLE_STYLES } from '../format/record/title.js'
import { OUTPUT_FORMATS, type RecordWriteOptions } from '../format/record/write-options.js'
import { choice, integer } from './flags.js'

/** For every command that reads sequences. The flags are named as the options are. */
export const withReadFlags = (command: Command): Command =>
  command
    .addOption(choice('--input-format <format>', 'do not detect the format', RECORD_FORMATS))
    .addOption(choice('--quality-encoding <name>', 'how the input spells qualities', QUALITY_ENCODINGS))
    .addOption(choice('--title-style <style>', 'do not detect how titles hold attributes', TITLE_STYLES))
    .option('--u-to-t', 'read U as T')
    .addOption(
      choice(
        '--alignments <view>',
        'take SAM and BAM as the reads that were sequenced, or as stored',
        ALIGNMENT_VIEWS,
      ),
    )

export const readOptions = ({
  inputFormat,
  qualityEncoding,
  titleStyle,
  uToT,
  alignments,
}: ReadOptions): ReadOptions => ({
  inputFormat,
  qualityEncoding,
  titleStyle,
  uToT,
  alignments,
})

/** For every command that writes records. */
export const withWriteFlags = (command: Command): Command =>
  command
    .addOption(choice('--format <format>', "rewrite each record, whatever the output's name", OUTPUT_FORMATS))
    .option('--line-width <n>', 'wrap FASTA at this many letters; 0 for one line', integer(0))
    .addOption(
      choice('--normalize <style>', 'write as OBITools does, with titles in this style', TITLE_STYLES),
    )
    .option('--skip-empty', 'leave out records that have no letters')

export const writeOptions = ({
  format,
  lineWidth,
  normalize,
  skipEmpty,
}: RecordWriteOptions): RecordWriteOptions => ({
  format,
  lineWidth,
  normalize,
  skipEmpty,
})
