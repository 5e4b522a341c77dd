import sqlite from 'node-sqlite3-wasm'

/** The rows of an exported database, with its JSON columns parsed. */
export function tablesIn(path) {
  const database = new sqlite.Database(path, { readOnly: true })
  try {
    return {
      records: database.all('SELECT * FROM fastq_data').map((row) => ({
        ...row,
        ...Object.fromEntries(['TNF', 'CTNF', 'variants'].map((column) => [column, JSON.parse(row[column])])),
      })),
      queries: database.all('SELECT * FROM query').map(Object.values),
    }
  } finally {
    database.close()
  }
}
