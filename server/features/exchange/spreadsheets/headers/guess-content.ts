import { rolesOf, type Role, type Subject } from './header-roles'
import { hasAny, hasOnly, readHeader, type Header } from './read-header'
import type { Concept } from './vocabulary'

/** How strongly a sheet's words speak for each thing that it could list. One telling header is worth about 2. */
export type ContentScores = Record<'machines' | 'stock' | 'parts' | 'bom' | 'jobs' | 'locations', number>

/** `titles` are the names of the file and of the sheet, and what stands above the header. */
export function weighContent(headerTexts: string[], titles: string[]): ContentScores {
  const headers = headerTexts.map(readHeader).filter(({ concepts, unknown }) => concepts.size >= unknown)
  const titled = new Set(titles.flatMap((title) => [...readHeader(title.replace(/[()[\]]/g, ' ')).concepts]))

  const weightOf = (header: Header, role: Role, subject: Subject): number =>
    rolesOf(header, subject).get(role) ?? 0
  const plays = (role: Role, least: number = 0.5): number =>
    Number(headers.some((header) => weightOf(header, role, 'parts') >= least))
  const holds = (some: Header[], wanted: Concept[]): number =>
    Number(some.some((header) => hasAny(header, ...wanted)))
  const has = (...wanted: Concept[]): number => holds(headers, wanted)
  const inTitle = (...wanted: Concept[]): number => Number(wanted.some((concept) => titled.has(concept)))

  const identities = headers.filter(
    (header) => weightOf(header, 'name', 'machines') + weightOf(header, 'reference', 'machines') >= 0.5,
  )
  const namesParts = holds(identities, ['item', 'material', 'child'])
  const namesAssets = holds(identities, ['asset', 'tag'])
  const namesJobs = headers.filter(
    (header) => hasAny(header, 'job') && hasOnly(header, 'job', 'maintenance', ...NAMING),
  ).length
  const counts = Math.max(plays('quantity', 0.6), plays('stock'))
  const isScheduled = has('recurrence') + has('due')
  const describesMachines = has('serial') + has('model') + has('maker') + has('year')

  return {
    machines:
      2.5 * namesAssets * (namesParts ? 0.4 : 1) +
      1.5 *
        holds(
          headers.filter(({ concepts }) => !concepts.has('position')),
          ['serial'],
        ) +
      1.5 * has('functional') +
      0.7 * (has('model') + has('criticality') + has('zone') + has('year') + has('maintenance')) +
      0.4 * (has('status') + has('location') + has('person')) +
      has('parent') * (1 - plays('quantity')) +
      1.5 * inTitle('asset') * (1 - inTitle('item', 'bom')),
    parts:
      2 * namesParts +
      0.7 * holds(identities, ['entry']) +
      1.5 * counts +
      0.7 * plays('unit') +
      0.4 * (plays('supplier') + plays('price')) +
      1.2 * Math.max(plays('manufacturerReference', 1), plays('supplierReference', 1)) +
      1.5 * inTitle('item', 'material', 'bom'),
    stock:
      2 * (plays('stock') + plays('minimum')) +
      (0.5 + counts) * has('bin', 'store') +
      inTitle('stock', 'store'),
    bom:
      2 * inTitle('bom') + has('drawing') + has('assembly') + 0.5 * (has('position') + inTitle('assembly')),
    jobs:
      (2.5 * Math.min(namesJobs, 2) +
        2 * isScheduled * Math.min(1, namesJobs + Number(identities.length > 1))) *
        (describesMachines >= 2 ? 0.3 : 1) +
      0.5 * has('priority') +
      1.5 * inTitle('job'),
    locations:
      headers.length === headerTexts.length && headers.every(isAboutPlaces)
        ? 3 * has('location', 'functional', 'zone')
        : 0,
  }
}

const NAMING: Concept[] = ['name', 'description', 'number', 'code', 'id', 'type', 'short']

/** "Site, Location" and "Location name, Parent location" list places. "Name, Location" lists what stands in them. */
function isAboutPlaces(header: Header): boolean {
  return hasAny(header, 'location', 'functional', 'site', 'zone', 'parent')
}
