// Counts one file, away from the page's thread.
import { countStream, KmerTable, plotSpectrum } from 'polymeric'

self.onmessage = async ({ data: { file, k } }) => {
  try {
    let records = 0
    const table = await countStream(file, {
      k,
      onProgress(progress) {
        records = progress.records
        self.postMessage({ progress })
      },
    })
    const svg = await plotSpectrum(table, { title: `${k}-mers of ${file.name}` })
    self.postMessage({ totals: { records, ...KmerTable.stats(table) }, svg })
  } catch (error) {
    self.postMessage({ error: error.message })
  }
}
