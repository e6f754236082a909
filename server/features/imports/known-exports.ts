import type { Target } from '#shared/choices'
import { headerKey } from '#server/features/spreadsheets/known-headers'

/** The export of another product. Of its columns that we have no place for, only those listed become fields. */
export interface KnownExport {
  /** Headers that, together, give it away. */
  signatures: string[][]
  fields: string[]
  targets?: Record<string, Target>
  /** Its categories are paths. The last step is the category. */
  pathSeparator?: string
  /** Its records may have no name, and then go by their reference. */
  nameless?: boolean
  /** One cell lists several suppliers, between commas. */
  listsSuppliers?: boolean
}

const SNIPE_IT: KnownExport = {
  signatures: [
    ['asset tag', 'model'],
    ['item name', 'model number'],
  ],
  fields: [
    'model',
    'model name',
    'model number',
    'model no',
    'serial',
    'serial number',
    'purchase date',
    'purchased',
    'order number',
    'warranty',
    'warranty expires',
    'asset eol date',
    'eol',
  ],
  nameless: true,
}

const PART_DB: KnownExport = {
  signatures: [
    ['name', 'footprint', 'ipn'],
    ['name', 'footprint', 'minamount'],
  ],
  fields: ['footprint', 'mass', 'tags', 'notes'],
  pathSeparator: '->',
}

const INVENTREE: KnownExport = {
  signatures: [
    ['ipn', 'purchaseable'],
    ['ipn', 'trackable'],
    ['ipn', 'keywords'],
    ['bom level'],
    ['part ipn'],
    ['component ipn'],
  ],
  fields: ['keywords', 'revision', 'link'],
  targets: {
    'part ipn': 'reference',
    'component ipn': 'reference',
    'part description': 'description',
    'component description': 'description',
    'part name': 'name',
    'component name': 'name',
    reference: 'ignore',
    'parent id': 'ignore',
    assembly: 'ignore',
    component: 'ignore',
    'default location': 'ignore',
  },
  pathSeparator: '/',
}

const ATLAS_CMMS: KnownExport = {
  signatures: [
    ['code barres', 'informations supplementaires'],
    ['barcode', 'additional information'],
  ],
  fields: [
    'numero de serie',
    'serial number',
    'date d expiration de la garantie',
    'warranty expiration date',
    'informations supplementaires',
    'additional information',
    'modele',
    'model',
  ],
  listsSuppliers: true,
}

export function recogniseExport(headers: string[]): KnownExport | undefined {
  const keys = headers.map(headerKey)
  return [SNIPE_IT, PART_DB, INVENTREE, ATLAS_CMMS].find(({ signatures }) =>
    signatures.some((signature) => signature.every((key) => keys.includes(key))),
  )
}
