import { chmodSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sqlite, { type Database, type SQLiteValue, type Statement } from 'node-sqlite3-wasm'
import { invalidArgument } from '../../error.js'
import { resolveLinks } from '../destination.js'
import { ioError } from '../io-error.js'
import { STANDARD_STREAM } from '../source.js'
import { discardTemporary, temporaryBeside } from '../temporary.js'

/** Until it is complete the file has no name and no reader, so it needs no journal. */
const SETUP = 'PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN'

export type InsertRow = (values: SQLiteValue[]) => void

/** A database being written. It grows in a temporary folder, which also holds SQLite's lock. */
export class NewDatabase {
  readonly #target: string
  readonly #mode: number | undefined
  readonly #folder: string
  readonly #statements: Statement[] = []
  #database: Database | undefined

  constructor(private readonly path: string) {
    const stats = this.#attempt(() => statSync(path, { throwIfNoEntry: false }))
    if (path === STANDARD_STREAM || (stats && !stats.isFile()))
      throw invalidArgument(`a SQLite database must be written to a regular file, which '${path}' is not`)
    this.#mode = stats && stats.mode & 0o777
    this.#target = this.#attempt(() => resolveLinks(path))
    this.#folder = temporaryBeside(this.#target)
    try {
      this.#attempt(() => {
        mkdirSync(this.#folder)
        // A file of SQLite's own making would be readable by its owner alone.
        writeFileSync(this.#file, '')
        this.#database = new sqlite.Database(this.#file)
        this.#database.exec(SETUP)
      })
    } catch (error) {
      this.discard()
      throw error
    }
  }

  /** `name` and `columns` are SQL, and never a user's text; values are always bound. */
  createTable(name: string, columns: readonly string[]): InsertRow {
    // Text is bound as bytes: the driver's own encoder is several times slower, and stops at a NUL.
    const places = columns.map((column) => (column.endsWith(' TEXT') ? 'CAST(? AS TEXT)' : '?'))
    const bindable = (value: SQLiteValue): SQLiteValue =>
      typeof value === 'string' ? Buffer.from(value) : value
    const statement = this.#attempt(() => {
      this.#database!.exec(`CREATE TABLE ${name} (${columns.join(', ')})`)
      return this.#database!.prepare(`INSERT INTO ${name} VALUES (${places.join(', ')})`)
    })
    this.#statements.push(statement)
    return (values) => void this.#attempt(() => statement.run(values.map(bindable)))
  }

  /** Writes what is left. Only the rename remains, which is unlikely to fail. */
  end(): void {
    this.#attempt(() => {
      this.#database!.exec('COMMIT')
      if (this.#mode !== undefined) chmodSync(this.#file, this.#mode)
    })
    this.#close()
  }

  commit(): void {
    this.#attempt(() => renameSync(this.#file, this.#target))
    discardTemporary(this.#folder)
  }

  discard(): void {
    this.#close()
    discardTemporary(this.#folder)
  }

  get #file(): string {
    return join(this.#folder, 'database')
  }

  #close(): void {
    for (const statement of this.#statements.splice(0)) {
      try {
        statement.finalize()
      } catch {
        // Finalizing repeats the error of a failed insert, which has been thrown already.
      }
    }
    if (this.#database?.isOpen) this.#database.close()
  }

  #attempt<T>(work: () => T): T {
    try {
      return work()
    } catch (cause) {
      // The driver hides the system's own error.
      const isVague = cause instanceof Error && cause.message === 'disk I/O error'
      const advice =
        'the disk may be full, or the file past a size limit; free some space or choose another disk'
      throw ioError(isVague ? new Error(advice, { cause }) : cause, 'write', this.path)
    }
  }
}
