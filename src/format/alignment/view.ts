/**
 * What SAM and BAM are read as.
 *
 * - `reads`: each read once and as it was sequenced, as `samtools fastq` gives it. Secondary and supplementary
 *   alignments are left out, and those on the reverse strand are turned back.
 * - `stored`: every record, with its letters as they stand in the file.
 *
 * @category Alignments
 */
export type AlignmentView = 'reads' | 'stored'

export const ALIGNMENT_VIEWS: readonly AlignmentView[] = ['reads', 'stored']
