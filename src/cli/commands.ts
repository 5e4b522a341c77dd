import type { Command } from 'commander'

export interface CommandEntry {
  readonly name: string
  readonly summary: string
  /** Only the command that runs is loaded. */
  readonly load: () => Promise<{ define: (command: Command) => void }>
}

/** In the order of the help. */
export const COMMANDS: readonly CommandEntry[] = [
  { name: 'count', summary: 'Count k-mers', load: () => import('./count.js') },
  {
    name: 'table',
    summary: 'Inspect, query and combine .kmers tables',
    load: () => import('./table/command.js'),
  },
  { name: 'index', summary: 'Keep a folder of named k-mer sets', load: () => import('./index/command.js') },
  { name: 'grep', summary: 'Select records by sequence or by filter', load: () => import('./grep.js') },
  { name: 'tally', summary: 'Count the hits of each query', load: () => import('./tally.js') },
  { name: 'tag', summary: 'Tag SAM or BAM records with their matches', load: () => import('./tag.js') },
  {
    name: 'convert',
    summary: 'Convert between molecules, strands and file formats',
    load: () => import('./convert.js'),
  },
  { name: 'validate', summary: 'Check letters against an alphabet', load: () => import('./validate.js') },
  { name: 'mask', summary: "Mask low complexity, or a table's k-mers", load: () => import('./mask.js') },
  { name: 'superkmers', summary: 'Cut sequences into super-k-mers', load: () => import('./superkmers.js') },
  { name: 'random', summary: 'Write random DNA', load: () => import('./random.js') },
]
