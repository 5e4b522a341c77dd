import { orThrow, Taxonomy } from 'polymeric'

export const CANIDS = [
  [1, 1, 'no rank', 'root'],
  [33554, 1, 'order', 'Carnivora'],
  [9608, 33554, 'family', 'Canidae'],
  [9611, 9608, 'genus', 'Canis'],
  [9612, 9611, 'species', 'Canis lupus'],
  [9615, 9612, 'subspecies', 'Canis lupus familiaris'],
  [9625, 9608, 'genus', 'Vulpes'],
  [9627, 9625, 'species', 'Vulpes vulpes'],
]

export const rowsOf = (taxa) => taxa.map(([taxid, parent, rank, name]) => ({ taxid, parent, rank, name }))

export const canids = () => orThrow(Taxonomy.make(rowsOf(CANIDS)))

const dump = (rows) => rows.map((fields) => `${fields.join('\t|\t')}\t|\n`).join('')

/** The three files of a taxdump, by name. */
export const taxdumpOf = (taxa = CANIDS, merged = [[70, 9612]]) => ({
  'nodes.dmp': dump(taxa.map(([taxid, parent, rank]) => [taxid, parent, rank, '', 0])),
  'names.dmp': dump(
    taxa.flatMap(([taxid, , , name]) => [
      [taxid, name, '', 'scientific name'],
      [taxid, 'a beast', '', 'common name'],
    ]),
  ),
  'merged.dmp': dump(merged),
})
