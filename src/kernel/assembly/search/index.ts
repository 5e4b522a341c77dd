// Finds literals and motifs. The host gathers records into one stream of letters; seeds or a sweep then
// propose starts, and each is verified against its pattern.

export { heapBase } from '../common/heap'
export { hashAt, hashEvery, hashListed, mirror } from './hash'
export { hitCount, listInto, markInto, reportRun, settle } from './hits'
export { configure } from './pattern'
export { scanSeeds } from './seeds'
export { nextPassed, siftEvery } from './sieve'
export { classifyStream, endOfBases, gather, useStream } from './stream'
export { sweep } from './sweep'
