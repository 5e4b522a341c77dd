/** Exports records to SQLite, in grepq's tables, besides whatever else a search or a tally writes. */
export interface SqliteOptions {
  /** The database to create or replace. A search stores the records that it selects; a tally, all that it searches. */
  readonly sqlite?: string | undefined
  /** Cuts each record's lists of 4-mers to the commonest few. */
  readonly sqliteTop?: number | undefined
}
