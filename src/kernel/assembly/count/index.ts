// The k-mer counter's hot loops. `count/counter/` drives them, and docs/architecture.md has the whole picture:
//
//   records → run → superkmers → (store) → combine → (store) → sort → collapse → sorted counts
//                 ↘ windows, for small k and for protein ↗

export { heapBase } from '../common/heap'
export { closeSlice, setColumns, setCountRange, spectrumAddress, splitTallies, sumTallies, takeRows } from './collapse'
export { combineSuperkmers, mergedWindows, mergeSuperkmers, setKmerIndex, stageEntries } from './combine'
export { stageMirrored } from './mirror'
export { addRecords, setReading } from './run'
export { addLetter, setShape } from './shape'
export { sortTallies } from './sort'
export { seal, setStage } from './stage'
export { drainCounters, setCounters } from './windows'
