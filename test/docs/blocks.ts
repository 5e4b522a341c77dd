import { readFileSync } from 'node:fs'

/** A page's fenced blocks. A `text` block straight after another is that one's expected output. */
export function blocksOf(path) {
  const page = readFileSync(path, 'utf8')
  const fences = page.matchAll(/^```(\w*)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```$)?/gm)
  return Array.from(fences, ({ 1: language, 2: code, 3: output, index }) => ({
    language,
    code,
    output,
    line: page.slice(0, index).split('\n').length,
  }))
}

/** The lines that a program says it prints, as `console.log(x) // => text`. */
export const promisedLines = (code) => Array.from(code.matchAll(/\/\/ => (.*)$/gm), ([, text]) => text)
