export { complement, partner, reverseComplement } from './complement.js'
export { mismatches } from './mismatch.js'
export { aminoAcidName, baseName } from './names.js'
