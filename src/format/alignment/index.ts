export type { AlignmentFormat } from './layout.js'
export type { AlignmentView } from './view.js'
