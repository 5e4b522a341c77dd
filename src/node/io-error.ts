import { PolymericError } from '../error.js'

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied; choose another place or change its permissions',
  EPERM: 'permission denied; choose another place or change its permissions',
  EROFS: 'the file system is read-only; choose another place',
  ENOSPC: 'the disk is full; free some space or choose another disk',
  EDQUOT: 'the disk quota is used up; free some space or choose another disk',
  EFBIG: 'the file would pass the size limit (ulimit -f, or the file system); choose another disk',
  EMFILE: 'too many files are open; raise the limit with ulimit -n',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
}

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code

/** Words a system error, as in `out.tsv: cannot write: the disk is full`. */
export function ioError(cause: unknown, action: string, file: string): PolymericError {
  if (cause instanceof PolymericError) return cause
  const code = codeOf(cause) ?? ''
  if (code === 'EPIPE') return new PolymericError('closed_pipe', 'its reader has gone', { file, cause })
  const reason = CAUSES[code] ?? (cause instanceof Error ? cause.message : String(cause))
  return new PolymericError('io_error', `cannot ${action}: ${reason}`, { file, cause })
}

export function attempt<T>(action: string, file: string, work: () => T): T {
  try {
    return work()
  } catch (cause) {
    throw ioError(cause, action, file)
  }
}
