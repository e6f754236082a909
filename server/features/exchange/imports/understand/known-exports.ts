import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'

/** Another product's export format, with the few facts that cannot be inferred from its headers and cells. */
export interface KnownExport {
  name: string
  /** Headers that, found together, identify this program's export. */
  signatures: string[][]
  /** Its columns that mean something only in that product. */
  ownColumns: RegExp
  targets?: Map<string, Role | 'ignore'>
  /** Its categories are paths. The last step is the category. */
  pathSeparator?: string
  /** Its records may have no name, and then go by their reference. */
  nameless?: boolean
  /** One cell lists several suppliers, between commas. */
  listsSuppliers?: boolean
}

const SNIPE_IT: KnownExport = {
  name: 'Snipe-IT',
  signatures: [
    ['asset tag', 'model'],
    ['item name', 'model number'],
  ],
  ownColumns: /^(checked out|checkout|last check|expected checkin|requestable|byod|username|email)/,
  nameless: true,
}

const PART_DB: KnownExport = {
  name: 'Part-DB',
  signatures: [
    ['name', 'footprint', 'ipn'],
    ['name', 'footprint', 'minamount'],
  ],
  ownColumns: /^(eda info|favorite|needs review|manufacturing status)/,
  pathSeparator: '->',
}

const INVENTREE: KnownExport = {
  name: 'InvenTree',
  signatures: [
    ['ipn', 'purchaseable'],
    ['ipn', 'trackable'],
    ['ipn', 'keywords'],
    ['part ipn'],
    ['component ipn'],
  ],
  ownColumns:
    /^(purchaseable|trackable|salable|testable|virtual|active|locked|starred|is template|inherited|allow variants|validated|checksum|category|part|pk|image|thumbnail|assembly|component|default location)$| id$/,
  targets: new Map([
    ['part ipn', 'reference'],
    ['component ipn', 'reference'],
    ['reference', 'ignore'],
    ['parent id', 'ignore'],
    ['assembly', 'ignore'],
    ['component', 'ignore'],
    ['default location', 'ignore'],
  ]),
  pathSeparator: '/',
}

const ATLAS_CMMS: KnownExport = {
  name: 'Atlas CMMS',
  signatures: [
    ['code barres', 'informations supplementaires'],
    ['barcode', 'additional information'],
  ],
  ownColumns:
    /^(id|equipes|teams|assigne a|assigned to|travailleur principal|primary user|prestataires|customers|non stock)$/,
  targets: new Map([
    ['id', 'ignore'],
    ['pieces', 'ignore'],
    ['parts', 'ignore'],
  ]),
  listsSuppliers: true,
}

export function recogniseExport(headers: string[]): KnownExport | undefined {
  const keys = headers.map(headerKey)
  return [SNIPE_IT, PART_DB, INVENTREE, ATLAS_CMMS].find(({ signatures }) =>
    signatures.some((signature) => signature.every((key) => keys.includes(key))),
  )
}
