import { PolymericError } from '../../error.js'
import {
  openSearcher,
  type SearchReply,
  type SearchRequest,
  type SearchSetup,
} from '../../search/select/searcher.js'
import type { Handler, Job } from '../threads/job.js'
import { readSlice, type Slice } from './slices.js'

export interface SliceRequest {
  readonly source: number
  /** Nothing, if the rest of the input cannot be sliced. */
  readonly slice: Slice | undefined
}

/** The rest of this input must be read as a stream. */
export interface Refusal {
  readonly source: number
  readonly isRefusal: true
}

/** `reached` is the end of the slice that the reply is about. */
export type JobReply = (SearchReply & { readonly reached?: number }) | Refusal

/**
 * A slice is refused at the first warning, or fault in a line. Either it was cut in the wrong place, or there is something to
 * report, with a line number that only a stream can give.
 */
function* searchSlice(
  search: Handler<SearchRequest, SearchReply>,
  source: number,
  slice: Slice,
): Generator<JobReply> {
  try {
    for (const batch of readSlice(slice)) {
      for (const reply of search({ batches: [batch], unitSize: 1, source })) {
        const isRefused = reply.warnings.length > 0
        yield isRefused ? { source, isRefusal: true } : { ...reply, reached: slice.end }
        if (isRefused) return
      }
    }
  } catch (error) {
    if (!(error instanceof PolymericError) || error.line === undefined) throw error
    yield { source, isRefusal: true }
  }
}

export const searchJob: Job<SearchSetup, SearchRequest | SliceRequest, JobReply> = {
  name: 'search',
  async start(setup) {
    const search = await openSearcher(setup)
    return (request) => {
      if ('batches' in request) return search(request)
      const { source, slice } = request
      return slice ? searchSlice(search, source, slice) : [{ source, isRefusal: true }]
    }
  },
}
