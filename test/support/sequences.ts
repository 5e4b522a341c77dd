const COMPLEMENT = { A: 'T', C: 'G', G: 'C', T: 'A' }

export const reversed = (text) => [...text].reverse().join('')

export const reverseComplement = (text) =>
  [...text].reduce((result, base) => (COMPLEMENT[base] ?? base) + result, '')

export const canonical = (text) => [text, reverseComplement(text)].sort()[0]

export const windowsOf = (text, size) =>
  Array.from({ length: Math.max(text.length - size + 1, 0) }, (_, start) => text.slice(start, start + size))

/** `records` has each sequence under its title; those of an array are numbered. */
export const fasta = (records) =>
  Object.entries(records)
    .map(([title, letters]) => `>${title}\n${letters}\n`)
    .join('')

export const fastq = (records) =>
  Object.entries(records)
    .map(([title, letters]) => `@${title}\n${letters}\n+\n${'I'.repeat(letters.length)}\n`)
    .join('')
