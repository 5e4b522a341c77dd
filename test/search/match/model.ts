// A naive search that shares no code with the engine. Hits are `[start, end, strand, errors, kmer]`.

const BASES = {
  ...{ A: 'A', C: 'C', G: 'G', T: 'T', U: 'T', R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC' },
  ...{ B: 'CGT', D: 'AGT', H: 'ACT', V: 'ACG', N: 'ACGT', X: 'ACGT' },
}

const paired = (letter, from, to) => to[from.indexOf(letter)] ?? letter

export function reverseComplement(text, thymine = 'T') {
  const from = `AC${'G' + thymine}RYKMBVDH`
  const to = `${thymine}GCAYRMKVBHD`
  return [...text]
    .map((letter) => paired(letter, from + from.toLowerCase(), to + to.toLowerCase()))
    .reverse()
    .join('')
}

function motifPositions(text, isReverse) {
  const positions = [...text.toUpperCase().matchAll(/(!?)\[?((?<=\[)\w+|\w)\]?(#?)/g)].map(
    ([, not, codes, fixed]) => {
      const bases = [...codes].map((code) => BASES[code]).join('')
      const accepted = isReverse ? reverseComplement(bases) : bases
      return {
        accepts: (letter) => accepted.includes(letter === 'U' ? 'T' : letter) !== !!not,
        fixed: !!fixed,
      }
    },
  )
  return isReverse ? positions.reverse() : positions
}

function literalPositions(text, isReverse, caseSensitive) {
  const letters = isReverse ? reverseComplement(text, /u/i.test(text) && !/t/i.test(text) ? 'U' : 'T') : text
  return [...(caseSensitive ? letters : letters.toUpperCase())].map((own) => ({
    accepts: (letter) => letter === own,
  }))
}

function mismatchHits(positions, allowed, text) {
  const hits = []
  for (let start = 0; start + positions.length <= text.length; start++) {
    let errors = 0
    for (let index = 0; index < positions.length && errors <= allowed; index++) {
      if (!positions[index].accepts(text[start + index])) errors += positions[index].fixed ? Infinity : 1
    }
    if (errors <= allowed) hits.push([start, start + positions.length, errors])
  }
  return hits
}

/** The edit distance from the pattern to each prefix of `text`. */
function distances(positions, text) {
  let row = Array.from({ length: text.length + 1 }, (_, length) => length)
  for (const { accepts, fixed } of positions) {
    const error = fixed ? Infinity : 1
    const above = row
    row = [above[0] + error]
    for (let length = 1; length <= text.length; length++) {
      const diagonal = above[length - 1] + (accepts(text[length - 1]) ? 0 : error)
      row.push(Math.min(diagonal, above[length] + error, row[length - 1] + error))
    }
  }
  return row
}

function editHits(positions, allowed, text) {
  const bestByEnd = new Map()
  for (let start = 0; start < text.length; start++) {
    const row = distances(positions, text.slice(start, start + positions.length + allowed))
    const errors = Math.min(...row)
    const end = start + row.lastIndexOf(errors)
    if (errors <= allowed && errors < (bestByEnd.get(end)?.[2] ?? Infinity))
      bestByEnd.set(end, [start, end, errors])
  }
  return [...bestByEnd.values()]
}

const windowsOf = (text, k) =>
  Array.from({ length: text.length - k + 1 }, (_, start) => text.slice(start, start + k).replaceAll('U', 'T'))

/** The distinct k-mers of some sequences, each with its id. */
export function kmerIds(sequences, k, strand) {
  const ids = new Map()
  for (const kmer of sequences.flatMap((sequence) => windowsOf(sequence.toUpperCase(), k))) {
    const isKnown = ids.has(kmer) || (strand === 'both' && ids.has(reverseComplement(kmer)))
    if (!isKnown && /^[ACGT]+$/.test(kmer)) ids.set(kmer, ids.size)
  }
  return ids
}

function hitsOnStrand(spec, sequence, isReverse, { strand, caseSensitive }) {
  const text = caseSensitive ? sequence : sequence.toUpperCase()
  if (spec.kind === 'regex') {
    const regex = new RegExp(isReverse ? spec.mirror : spec.text, caseSensitive ? 'g' : 'gi')
    return [...sequence.matchAll(regex)].map((match) => [match.index, match.index + match[0].length, 0])
  }
  if (spec.kind === 'kmers') {
    const ids = (spec.ids ??= kmerIds(spec.sequences, spec.k, strand))
    return windowsOf(text, spec.k).flatMap((window, start) => {
      const id = ids.get(isReverse ? reverseComplement(window) : window)
      return id === undefined || (isReverse && strand === 'both' && ids.has(window))
        ? []
        : [[start, start + spec.k, 0, id]]
    })
  }
  spec.positions ??= []
  const positions = (spec.positions[+isReverse] ??=
    spec.kind === 'motif'
      ? motifPositions(spec.text, isReverse)
      : literalPositions(spec.text, isReverse, caseSensitive))
  return (spec.indels ? editHits : mismatchHits)(positions, spec.mismatches ?? 0, text)
}

/** Rows of `[record, start, query, strand, end, errors, kmer]`, in the engine's order. */
export function naiveHits(given, sequences, options) {
  const specs = given.map((spec) => ({ ...spec }))
  const strands = { both: [0, 1], forward: [0], reverse: [1] }[options.strand]
  const rows = sequences.flatMap((sequence, record) =>
    specs.flatMap((spec, query) => {
      const bySpan = new Map()
      for (const strand of strands) {
        for (const [start, end, errors, kmer = 0] of hitsOnStrand(spec, sequence, strand === 1, options)) {
          const span = `${start} ${end}`
          if (errors < (bySpan.get(span)?.[5] ?? Infinity))
            bySpan.set(span, [record, start, query, strand, end, errors, kmer])
        }
      }
      return [...bySpan.values()]
    }),
  )
  return rows.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3])
}
