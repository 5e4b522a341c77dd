import { PolymericError } from '../error.js'

export const cutShort = (format: string, file: string): PolymericError =>
  new PolymericError('damaged_file', `the ${format} data is cut short; was the file copied in full?`, {
    file,
  })

export const damaged = (format: string, file: string, detail: string): PolymericError =>
  new PolymericError('damaged_file', `the ${format} data is damaged: ${detail}`, { file })

export const trailingData = (format: string, file: string): PolymericError =>
  damaged(format, file, 'something else follows its end')
