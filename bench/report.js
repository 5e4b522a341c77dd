// Turns measured rows into the tables of docs/performance.md.
import { cpus, totalmem } from 'node:os'
import { sh } from './shell.js'

const digits = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 10 ? 2 : 3)
const seconds = (run) => `${run.seconds < 0.1 ? run.seconds.toFixed(3) : run.seconds.toFixed(2)} s`
const megabytes = (run) => `${Math.round(run.bytes / 1e6).toLocaleString('en')} MB`

export const ratioOf = (row) =>
  row.section === 'library' ? row.ours / row.peer : row.peer.seconds / row.ours.seconds
export const times = (ratio) => `${digits(ratio)}×`

const ratioCell = (row) => `**${times(ratioOf(row))}**`
const goalCell = (row) => `${+row.goal.toFixed(2)}×${ratioOf(row) < row.goal ? ', missed' : ''}`
const code = (command) =>
  `\`${command
    .replaceAll('OUT/', '')
    .replace(/\bOUT\b/, '.')
    .replace(/'\/[^']*\/([^/']+)'/g, '$1')}\``

const againstPeer = (row) => [
  row.work,
  seconds(row.ours),
  megabytes(row.ours),
  row.peer.name,
  seconds(row.peer),
  megabytes(row.peer),
  ratioCell(row),
]
const PEER_COLUMNS = ['Work', 'Time', 'Peak', 'Peer', 'Its time', 'Its peak', 'Speed ratio']

/** For each table: the section that its rows come from, its columns, and a row's cells. */
const TABLES = {
  peers: ['peers', [...PEER_COLUMNS, 'Goal'], (row) => [...againstPeer(row), goalCell(row)]],
  library: [
    'library',
    ['Work', 'Mbases/s', 'NtSeq', 'Speed ratio', 'Goal'],
    (row) => [row.name, digits(row.ours), digits(row.peer), ratioCell(row), goalCell(row)],
  ],
  kinds: ['kinds', PEER_COLUMNS, againstPeer],
  scaling: [
    'scaling',
    [
      'Work',
      'Read only',
      'Two cores',
      'From the limit',
      'One core',
      'Gain',
      'Serial share',
      'Ten times the reads',
    ],
    ({ work, floor, one, two, tenfold }) => [
      work,
      seconds(floor),
      `${seconds(two)}, ${megabytes(two)}`,
      times(two.seconds / floor.seconds),
      seconds(one),
      times(one.seconds / two.seconds),
      `${Math.max(0, Math.round(100 * ((2 * two.seconds) / one.seconds - 1)))}%`,
      tenfold ? `${seconds(tenfold)} (${times(tenfold.seconds / two.seconds)}), ${megabytes(tenfold)}` : '',
    ],
  ],
  alone: [
    'alone',
    ['Command', 'Time', 'Peak'],
    (row) => [code(row.command), seconds(row.ours), megabytes(row.ours)],
  ],
  commands: ['peers', ['polymeric', 'Peer'], (row) => [code(row.command), code(row.peer.command)]],
}

/** Markdown by the name of each table that has rows. */
export function tablesOf(rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`
  const tables = Object.entries(TABLES).flatMap(([name, [section, columns, cellsOf]]) => {
    const body = rows.filter((row) => row.section === section).map(cellsOf)
    return body.length > 0 ? [[name, [columns, columns.map(() => '---'), ...body].map(line).join('\n')]] : []
  })
  return Object.fromEntries(tables)
}

export function setting() {
  const version = (name) => sh(`dpkg-query -W -f '\${source:Upstream-Version}' ${name}`).replace(/\+.*/, '')
  const peers = Object.entries({
    KMC: 'kmc',
    Jellyfish: 'jellyfish',
    ripgrep: 'ripgrep',
    BBDuk: 'bbmap',
    seqkit: 'seqkit',
  })
    .map(([label, name]) => `${label} ${version(name)}`)
    .join(', ')
  const ntseq = JSON.parse(sh('cat ntseq/node_modules/ntseq/package.json')).version
  const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB`
  return `Measured on ${machine}, under Linux and Node ${process.versions.node}, beside ${peers} and NtSeq ${ntseq}.`
}
