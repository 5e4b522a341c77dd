import {
  openSearcher,
  type SearchReply,
  type SearchRequest,
  type SearchSetup,
} from '../../search/select/searcher.js'
import type { Job } from '../threads/job.js'

export const searchJob: Job<SearchSetup, SearchRequest, SearchReply> = { name: 'search', start: openSearcher }
