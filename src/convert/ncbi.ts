/** The standard code, a residue for each codon in NCBI's order: TTT, TTC, TTA, TTG, TCT and so on. */
export const STANDARD_RESIDUES = 'FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG'

export interface NcbiTable {
  readonly name: string
  /** Where it differs from the standard code. */
  readonly changes: Readonly<Record<string, string>>
  readonly starts: string
  /** Codons that give a residue within a gene and a stop at its end. */
  readonly alsoStops?: string
}

/** NCBI's genetic codes, by their `transl_table` id. */
export const NCBI_TABLES: Readonly<Record<NcbiTableId, NcbiTable>> = {
  1: { name: 'Standard', changes: {}, starts: 'TTG CTG ATG' },
  2: {
    name: 'Vertebrate Mitochondrial',
    changes: { TGA: 'W', ATA: 'M', AGA: '*', AGG: '*' },
    starts: 'ATT ATC ATA ATG GTG',
  },
  3: {
    name: 'Yeast Mitochondrial',
    changes: { TGA: 'W', CTT: 'T', CTC: 'T', CTA: 'T', CTG: 'T', ATA: 'M' },
    starts: 'ATA ATG GTG',
  },
  4: {
    name: 'Mold Mitochondrial; Protozoan Mitochondrial; Coelenterate Mitochondrial; Mycoplasma; Spiroplasma',
    changes: { TGA: 'W' },
    starts: 'TTA TTG CTG ATT ATC ATA ATG GTG',
  },
  5: {
    name: 'Invertebrate Mitochondrial',
    changes: { TGA: 'W', ATA: 'M', AGA: 'S', AGG: 'S' },
    starts: 'TTG ATT ATC ATA ATG GTG',
  },
  6: {
    name: 'Ciliate Nuclear; Dasycladacean Nuclear; Hexamita Nuclear',
    changes: { TAA: 'Q', TAG: 'Q' },
    starts: 'ATG',
  },
  9: {
    name: 'Echinoderm Mitochondrial; Flatworm Mitochondrial',
    changes: { TGA: 'W', AAA: 'N', AGA: 'S', AGG: 'S' },
    starts: 'ATG GTG',
  },
  10: { name: 'Euplotid Nuclear', changes: { TGA: 'C' }, starts: 'ATG' },
  11: { name: 'Bacterial; Archaeal; Plant Plastid', changes: {}, starts: 'TTG CTG ATT ATC ATA ATG GTG' },
  12: { name: 'Alternative Yeast Nuclear', changes: { CTG: 'S' }, starts: 'CTG ATG' },
  13: {
    name: 'Ascidian Mitochondrial',
    changes: { TGA: 'W', ATA: 'M', AGA: 'G', AGG: 'G' },
    starts: 'TTG ATA ATG GTG',
  },
  14: {
    name: 'Alternative Flatworm Mitochondrial',
    changes: { TAA: 'Y', TGA: 'W', AAA: 'N', AGA: 'S', AGG: 'S' },
    starts: 'ATG',
  },
  15: { name: 'Blepharisma Macronuclear', changes: { TAG: 'Q' }, starts: 'ATG' },
  16: { name: 'Chlorophycean Mitochondrial', changes: { TAG: 'L' }, starts: 'ATG' },
  21: {
    name: 'Trematode Mitochondrial',
    changes: { TGA: 'W', ATA: 'M', AAA: 'N', AGA: 'S', AGG: 'S' },
    starts: 'ATG GTG',
  },
  22: { name: 'Scenedesmus obliquus Mitochondrial', changes: { TCA: '*', TAG: 'L' }, starts: 'ATG' },
  23: { name: 'Thraustochytrium Mitochondrial', changes: { TTA: '*' }, starts: 'ATT ATG GTG' },
  24: {
    name: 'Pterobranchia Mitochondrial',
    changes: { TGA: 'W', AGA: 'S', AGG: 'K' },
    starts: 'TTG CTG ATG GTG',
  },
  25: { name: 'Candidate Division SR1; Gracilibacteria', changes: { TGA: 'G' }, starts: 'TTG ATG GTG' },
  26: { name: 'Pachysolen tannophilus Nuclear', changes: { CTG: 'A' }, starts: 'CTG ATG' },
  27: {
    name: 'Karyorelict Nuclear',
    changes: { TAA: 'Q', TAG: 'Q', TGA: 'W' },
    starts: 'ATG',
    alsoStops: 'TGA',
  },
  28: {
    name: 'Condylostoma Nuclear',
    changes: { TAA: 'Q', TAG: 'Q', TGA: 'W' },
    starts: 'ATG',
    alsoStops: 'TAA TAG TGA',
  },
  29: { name: 'Mesodinium Nuclear', changes: { TAA: 'Y', TAG: 'Y' }, starts: 'ATG' },
  30: { name: 'Peritrich Nuclear', changes: { TAA: 'E', TAG: 'E' }, starts: 'ATG' },
  31: {
    name: 'Blastocrithidia Nuclear',
    changes: { TAA: 'E', TAG: 'E', TGA: 'W' },
    starts: 'ATG',
    alsoStops: 'TAA TAG',
  },
  32: { name: 'Balanophoraceae Plastid', changes: { TAG: 'W' }, starts: 'TTG CTG ATT ATC ATA ATG GTG' },
  33: {
    name: 'Cephalodiscidae Mitochondrial',
    changes: { TAA: 'Y', TGA: 'W', AGA: 'S', AGG: 'K' },
    starts: 'TTG CTG ATG GTG',
  },
}

/**
 * The id of one of NCBI's 27 genetic codes, as in a GenBank `/transl_table`.
 *
 * @category Translation
 */
export type NcbiTableId =
  | 1
  | 2
  | 3
  | 4
  | 5
  | 6
  | 9
  | 10
  | 11
  | 12
  | 13
  | 14
  | 15
  | 16
  | 21
  | 22
  | 23
  | 24
  | 25
  | 26
  | 27
  | 28
  | 29
  | 30
  | 31
  | 32
  | 33
