// Each workload races polymeric against its peers, checks that they agree, and gives rows for the report.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { need } from './data.js'
import { race } from './race.js'
import { quote, ROOT, sh } from './shell.js'

function agree(ours, theirs) {
  const [found, expected] = [ours, theirs].map((command) => sh(`${command} | cksum`))
  assert.equal(found, expected, `results differ:\n  ${ours}\n  ${theirs}`)
  assert.notEqual(found.split(' ')[1], '0', `nothing to compare: ${ours}`)
}

/** `peers` maps a name to its command and to two commands that must print the same: ours, then theirs. */
function versus(work, command, peers, section = 'peers') {
  const commands = Object.entries(peers).map(([name, peer]) => [name, peer.command])
  const times = race({ ours: command, ...Object.fromEntries(commands) })
  return Object.entries(peers).map(([name, { command: peerCommand, same, label = name, goal }]) => {
    if (same) agree(...same)
    return {
      section,
      work,
      command,
      ours: times.ours,
      peer: { ...times[name], name: label, command: peerCommand },
      goal,
    }
  })
}

const count = (input, k = 31, flags = '-t 2') =>
  `polymeric count -k ${k} ${flags} ${need(input)} -o OUT/t.kmers`

const kmc = (input, k, goal, { least = 1, ours = 'polymeric table dump out/ours/t.kmers' } = {}) => ({
  command: `kmc -k${k} -t2 -ci${least} -cs4294967295 -hp -m4 ${input.endsWith('.fa') ? '-fm ' : ''}${input} OUT/t OUT`,
  same: [ours, 'kmc_tools -hp transform out/KMC/t dump -s /dev/stdout'],
  goal,
})

const primers = ({ patterns }) => (patterns ? quote(patterns) : need('primers.txt'))
const grepMotifs = (options, input = 'reads.fq', threads = 2) =>
  `polymeric grep -t ${threads} --strand forward -f ${primers(options)} ${need(input)} > OUT/hits.fq`
const idsIn = (file) => `awk 'NR % 4 == 1' ${file} | sort`

const PRIMER = 'AGAGTTTGATCATGGCTCAG'

export const WORKLOADS = {
  'count-reads': () =>
    versus('Count 31-mers of `reads.fq`', count('reads.fq'), {
      KMC: kmc('reads.fq', 31, 4),
      Jellyfish: {
        command: 'jellyfish count -C -m31 -t2 -s20M reads.fq -o OUT/t.jf',
        same: ['polymeric table stats out/ours/t.kmers', 'jellyfish stats out/Jellyfish/t.jf'],
        goal: 10,
      },
    }),

  'count-text': () =>
    versus(
      'Count `reads.fq` as text, if seen twice',
      `polymeric count -k 31 -t 2 --min-count 2 ${need('reads.fq')} -o OUT/t.tsv`,
      {
        KMC: kmc('reads.fq', 31, 2, { least: 2, ours: 'cat out/ours/t.tsv' }),
      },
    ),

  'count-gzip': () => versus('Count `reads.fq.gz`', count('reads.fq.gz'), { KMC: kmc('reads.fq.gz', 31, 3) }),

  'count-genome': () => versus('Count `chrX.fa`', count('chrX.fa'), { KMC: kmc('chrX.fa', 31, 2.5) }),

  'count-bounded': () =>
    versus('Count `chrX.fa` in 256 MiB', `ulimit -n 64; ${count('chrX.fa', 31, '-t 2 --max-memory 256M')}`, {
      free: {
        label: 'polymeric, unbounded',
        command: count('chrX.fa'),
        same: ['cat out/ours/t.kmers', 'cat out/free/t.kmers'],
        goal: 1 / 1.5,
      },
    }),

  'grep-motifs': (options) =>
    versus('Find 30 degenerate primers', grepMotifs(options), {
      ripgrep: {
        command: `rg -B1 -A2 --no-context-separator -f ${primers(options)} reads.fq > OUT/hits.fq`,
        // ripgrep also matches quality lines, so it is checked on the sequence lines alone.
        same: [
          "awk 'NR % 4 == 2' out/ours/hits.fq",
          `awk 'NR % 4 == 2' reads.fq | rg -f ${primers(options)}`,
        ],
        goal: 2,
      },
    }),

  'grep-kmers': () =>
    versus(
      'Find reads with a 31-mer of `bait.fa`',
      `polymeric grep -t 2 --kmers ${need('bait.fa')} -k 31 ${need('reads.fq')} -o OUT/hits.fq`,
      {
        BBDuk: {
          command: 'bbduk.sh t=2 k=31 mm=f ref=bait.fa in=reads.fq outm=OUT/hits.fq',
          same: [idsIn('out/ours/hits.fq'), idsIn('out/BBDuk/hits.fq')],
          goal: 10,
        },
      },
    ),

  'grep-approx': () =>
    versus(
      'Find a primer with 2 mismatches',
      `polymeric grep -t 2 -m 2 -p ${PRIMER} ${need('reads.fq')} -o OUT/hits.fq`,
      {
        seqkit: {
          command: `seqkit grep -j2 -s -m2 -p ${PRIMER} reads.fq -o OUT/hits.fq`,
          same: [idsIn('out/ours/hits.fq'), idsIn('out/seqkit/hits.fq')],
          goal: 80,
        },
      },
    ),

  filter: () =>
    versus(
      'Filter by length and quality',
      `polymeric grep -t 2 --min-length 100 --min-quality 30 ${need('reads.fq')} -o OUT/kept.fq`,
      {
        seqkit: {
          command: 'seqkit seq -j2 -m 100 -Q 30 reads.fq -o OUT/kept.fq',
          same: ['cat out/ours/kept.fq', 'cat out/seqkit/kept.fq'],
          goal: 1,
        },
      },
    ),

  translate: () =>
    versus('Translate `chrX.fa`', `polymeric convert --to protein ${need('chrX.fa')} -o OUT/p.fa`, {
      seqkit: {
        command: 'seqkit translate -j2 -x chrX.fa -o OUT/p.fa',
        same: ['ours', 'seqkit'].map((name) => `grep -v '>' out/${name}/p.fa | tr -d '\\n'`),
        goal: 2,
      },
    }),

  'start-up': () =>
    versus('Count a file of three reads', `polymeric count -k 31 ${need('three.fq')}`, {
      node: { label: '`node -e 0`', command: `${quote(process.execPath)} -e 0`, goal: 1 / 2 },
    }),

  library() {
    const script = [process.execPath, join(ROOT, 'bench/library.js')].map(quote).join(' ')
    const speeds = JSON.parse(sh(`${script} ${need('ecoli.fa')} ${need('ntseq')}/node_modules/ntseq`))
    return speeds.map((speed) => ({
      section: 'library',
      ...speed,
      goal: speed.name === 'reverse complement' ? 3 : 40,
    }))
  },

  kinds: () =>
    [
      ...[15, 21, 27, 55].map((k) => [`\`reads.fq\`, k = ${k}`, 'reads.fq', k]),
      ['Long noisy reads', 'noisy.fq', 31],
      ['Amplicons', 'amplicons.fq', 31],
      ['Poly-A reads', 'poly-a.fq', 31],
    ].flatMap(([work, input, k]) => versus(work, count(input, k), { KMC: kmc(input, k) }, 'kinds')),

  scaling: (options) =>
    [
      ['Count `reads.fq`', (input, threads) => count(input, 31, `-t ${threads}`), 'reads.fq', 'reads-10x.fq'],
      ['Count `reads.fq.gz`', (input, threads) => count(input, 31, `-t ${threads}`), 'reads.fq.gz'],
      ['Count `chrX.fa`', (input, threads) => count(input, 31, `-t ${threads}`), 'chrX.fa'],
      [
        'Find 30 primers',
        (input, threads) => grepMotifs(options, input, threads),
        'reads.fq',
        'reads-10x.fq',
      ],
    ].map(([work, command, input, tenfold]) => ({
      section: 'scaling',
      work,
      ...race({
        ...(tenfold && { tenfold: command(tenfold, 2) }),
        two: command(input, 2),
        // Held to one core, since inflating and compiling would otherwise use the second.
        one: `taskset -pc 0 $$; ${command(input, 1)}`,
        floor: `${quote(process.execPath)} ${quote(join(ROOT, 'bench/read-only.js'))} ${input}`,
      }),
    })),

  alone: () =>
    [
      `table query ${need('reads.kmers')} AGCTTTTCATTCTGACTGCAACGGGCAATAT`,
      'table query reads.kmers -s ecoli.fa',
      'table dump reads.kmers',
      `table union reads.kmers ${need('ecoli.kmers')} -o OUT/t.kmers`,
      'table compare reads.kmers ecoli.kmers',
      'table filter ecoli.kmers --entropy-above 0.8 -o OUT/t.kmers',
      `count -k 31 -t 1 --max-memory 256M ${need('eighths')}/0.fq.gz -o OUT/t.kmers`,
      'table union eighths/*.kmers -o OUT/t.kmers',
      'table union reads.kmers -o OUT/t.kmers',
      `grep --taxonomy ${need('taxdump')} --taxon 1 ${need('three.fq')}`,
    ].map((command) => ({ section: 'alone', command, ...race({ ours: `polymeric ${command}` }) })),
}
