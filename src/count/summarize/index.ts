export type { KmerSummaries } from './summaries.js'
export { summarizeKmers, type LabelledSequence, type SummarizeOptions } from './summarize.js'
export {
  Summarizers,
  type KmerSummary,
  type Observation,
  type Observations,
  type Summarizer,
} from './summarizers.js'
