import type { Command } from 'commander'
import { withExample } from '../flags.js'
import { defineAdd, defineFilter, defineRemove, defineTransfer } from './change.js'
import { defineList, defineSpectrum, defineSummary } from './inspect.js'
import { defineMatch } from './match.js'

export function define(command: Command): void {
  withExample(
    command,
    'polymeric index add samples --name gut_1 gut_1.fq.gz',
    'polymeric index summary samples --jaccard',
  )
  const add = (name: string, summary: string): Command => command.command(name).summary(summary)
  defineAdd(add('add', 'Count files into a new set'))
  defineList(add('ls', 'List the sets'))
  defineSummary(add('summary', 'Describe the index, and compare its sets'))
  defineSpectrum(add('spectrum', "Print or plot the sets' spectra"))
  defineTransfer(add('cp', 'Copy sets to another index'), 'cp')
  defineTransfer(add('mv', 'Move sets to another index'), 'mv')
  defineRemove(add('rm', 'Remove sets'))
  defineFilter(add('filter', 'Copy sets to another index, keeping k-mers by count or entropy'))
  defineMatch(add('match', 'Annotate records with where the sets match them'))
}
