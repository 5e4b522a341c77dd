import type { ErrorLocation } from './error.js'

/** As in `reads.fq, line 3: reason`. */
export function withLocation({ file, line, record }: ErrorLocation, reason: string): string {
  const location = [file, line && `line ${line}`, record && `record ${record}`].filter(Boolean).join(', ')
  return location ? `${location}: ${reason}` : reason
}

/** The start of a user's text, which may be of any length. */
export const shorten = (text: string, most = 80): string =>
  text.length > most ? `${text.slice(0, most)}...` : text

/** The start of a user's text, in quotes and with control characters escaped. */
export const excerpt = (text: string): string => JSON.stringify(shorten(text, 40))
