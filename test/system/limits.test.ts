import { describe, expect, test } from 'vitest'
import { parseRecords } from 'polymeric'
import { scratch } from '../support/scratch.js'
import { shell } from './shell.js'

/** `repeat TEXT BYTES` prints that much of the text, over and over; `endless TEXT` never stops. */
const HELPERS = `
  endless() { yes -- "$1" | tr -d '\\n'; }
  repeat() { endless "$(printf -- "$1%.0s" {1..1000})" | head -c "$2" || true; }`

/** Runs the command on what `input` prints, with a cap on its memory, in MiB, and on its processor time. */
const capped = (input, line, { memory = 512, seconds = 20 } = {}) =>
  shell(`${HELPERS}; (ulimit -d ${memory * 1024} -t ${seconds}; polymeric ${line}) < <(${input})`, {
    cwd: scratch().folder,
  })

const FOR_EVER = (text) => `repeat '${text}' 100G`
const RECORD = String.raw`printf '>a\nACGT\n'`
const title = (text) => String.raw`printf '>a '; ${text}; printf '\nACGT\n'`
const bam = (bytes) => String.raw`printf 'BAM\x01${bytes}'; cat /dev/zero`
const NORMALIZE = 'convert --normalize json'
const LARGE = { memory: 4096, seconds: 90 }

describe('past a limit comes a refusal that names it', () => {
  test.each([
    ['a FASTA title', `printf '>'; ${FOR_EVER('a')}`, 'count -k 3', /line 1: .*16 MiB/],
    ['a FASTQ title', `printf @; ${FOR_EVER('a')}`, 'grep', /line 1: .*16 MiB/],
    [
      'a GenBank line',
      `printf 'LOCUS       a 4 bp\\nDEFINITION  '; ${FOR_EVER('a')}`,
      'grep',
      /line 2: .*16 MiB/,
    ],
    [
      'a line of a k-mer list',
      FOR_EVER('A'),
      `table query <(${RECORD} | polymeric count -k 3 --format kmers)`,
      /16 MiB/,
    ],
    ['a record that is needed whole', `echo '>a'; ${FOR_EVER('A')}`, 'grep -p CC', /1.5 GiB/, LARGE],
    [
      'a CSV row',
      `printf 'id,sequence\\na,'; ${FOR_EVER('A')}`,
      'grep',
      /line 2: .*256 MiB/,
      { memory: 1536 },
    ],
    ['CSV columns', `printf 'id,sequence'; repeat ,x 400000; echo`, 'grep', /100000 columns/],
    ['a pattern file', FOR_EVER('A'), 'grep -f - /dev/null', /500 MiB/, { memory: 1024 }],
    ['a line of an id list', FOR_EVER('a'), 'grep --id-list - /dev/null', /16 MiB/],
    [
      'an id list',
      `seq -f "$(repeat a 1000)%.0f" inf`,
      'grep --id-list - /dev/null',
      /2 GiB/,
      { memory: 8192, seconds: 120 },
    ],
    ['a motif', 'repeat A 17M', 'grep -f - /dev/null', /16777216/],
    ['the number of queries', 'yes ACGT | head -c 50M', 'grep -f - /dev/null', /2000000 queries/],
    ['the nesting of a title', title(`printf '{"a":'; repeat [ 1000`), NORMALIZE, /64 deep/],
    ['lists in a title', title(`printf '{"a":['; repeat {}, 15M; printf '1]}'`), NORMALIZE, /250000 names/],
    ['names in an OBI title', title("repeat 'a=1; ' 15M"), NORMALIZE, /250000 names/],
    [
      'lists in a CSV cell',
      `printf 'id,sequence,a\\na,ACGT,"['; repeat {}, 15M; echo '1]"'`,
      'grep',
      /250000 names/,
    ],
    ["a BAM header's claim", bam(String.raw`\xff\xff\xff\x7f`), 'count -k 3', /header .*256 MiB/],
    ["a BAM's references", bam(String.raw`\0\0\0\0\xff\xff\xff\x7f`), 'count -k 3', /10000000/],
    [
      "a BAM record's claim",
      bam(String.raw`\0\0\0\0\0\0\0\0\xff\xff\xff\x7f`),
      'count -k 3',
      /record .*512 MiB/,
    ],
    [
      "a table trailer's claim",
      `${RECORD} | polymeric count -k 3 -o t.kmers; printf '\\xff\\xff\\xff\\xff' | dd of=t.kmers bs=1 conv=notrunc status=none seek=$(($(stat -c %s t.kmers) - 24)); cat t.kmers`,
      'table stats -',
      /damaged/,
    ],
    ['layers of compression', `${RECORD}${' | gzip'.repeat(5)}`, 'grep', /more than 4 times/],
    ["a regex's repeats", RECORD, "grep -e '(A{1000}){1000}'", /at most 1000/],
    ["a regex's nesting", RECORD, `grep -e '${'('.repeat(5000)}A${')'.repeat(5000)}'`, /64/],
    ["an expression's nesting", RECORD, `grep --where '${'('.repeat(5000)}1${')'.repeat(5000)}'`, /64/],
    [
      "an expression's text",
      `echo '>a'; repeat A 1M`,
      `grep --where 'replace(sequence, "A", sequence) == ""'`,
      /builds more than/,
    ],
    ['rereading by a regex', `echo '>a'; repeat A 20K`, "tally -e 'A.*X|A'", /quadratic/],
  ])('%s', (_, input, line, limit, caps) => {
    const { status, stderr } = capped(input, line, caps)
    expect(stderr).toMatch(/^polymeric: error: /)
    expect(stderr).toMatch(limit)
    expect([1, 2]).toContain(status)
  })
})

describe('within the limits', () => {
  test('a chromosome of a gigabase, on one line, is counted in 256 MiB', () => {
    const { status, stdout } = capped(
      `echo '>chr'; repeat AACGGTCA 1000000000`,
      'count -k 31 --strand forward --max-memory 256M',
      { seconds: 150 },
    )
    const counts = stdout.match(/\d+/g).map(Number)
    expect([status, counts.length, counts.reduce((sum, count) => sum + count)]).toEqual([0, 8, 1e9 - 30])
  })

  test.each(["-e '(A+)+C'", "-e '(A|AA)*C'", "--id '^(a+)+b'", `--where 'sequence =~ "(A*)*C"'`])(
    '%s does not backtrack',
    (query) => {
      expect(capped(`printf '>'; repeat a 100K; echo; repeat A 1M`, `grep -c ${query}`)).toMatchObject({
        status: 0,
        stdout: '0\n',
      })
    },
  )

  test('a title of 15 MB with a score for each base is rewritten', () => {
    const input = title(`printf '{"a":['; repeat 0.25, 15M; printf '1]}'`)
    expect(capped(input, `${NORMALIZE} | wc -c`, { memory: 1024 })).toMatchObject({
      status: 0,
      stdout: `${15 * 2 ** 20 + 18}\n`,
    })
  })
})

test('a record too long for a string is refused as an object', async () => {
  const letters = new Uint8Array(2 ** 20).fill(0x41)
  const chunks = [new TextEncoder().encode('>a\n'), ...Array(512).fill(letters)]
  await expect(parseRecords(chunks).toArray()).rejects.toMatchObject({ _tag: 'limit_exceeded', line: 1 })
})
