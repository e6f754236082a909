import type { Target } from '#shared/choices'
import type { MessageKey } from '#shared/messages/problem'
import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'
import { languages, wording } from '#server/platform/translate'
import type { Column } from './column'

export const ID_HEADER = 'Millwright id'

const WRITTEN_AS: [MessageKey, Role | 'ignore'][] = [
  ['placeHeader', 'place'],
  ['nameOverrideHeader', 'nameOverride'],
  ['referenceOverrideHeader', 'referenceOverride'],
  ['priceOverrideHeader', 'priceOverride'],
  ['stockUnitHeader', 'stockUnit'],
  ['problemsHeader', 'ignore'],
]

/** The headers that only Millwright writes, in each of its languages. */
export const OWN_HEADERS = new Map<string, Role | 'ignore'>([
  [headerKey(ID_HEADER), 'id'],
  ...languages().flatMap((language) =>
    WRITTEN_AS.map(([key, role]) => [headerKey(wording(language)(key)), role] as const),
  ),
])

/** The headers of what the export of a catalog shows for information. Those of a site end in ` @ ` and its name. */
export const SHOWN_ONLY = {
  ofSite: [
    ['stockHeader', 'quantity'],
    ['binHeader', 'bin'],
    ['minimumHeader', 'minimum'],
  ],
  usage: 'whereUsedHeader',
} as const

const inEachLanguage = (key: MessageKey): string[] => languages().map((language) => wording(language)(key))
const SITE_PREFIXES = SHOWN_ONLY.ofSite.flatMap(([key]) => inEachLanguage(key).map((word) => `${word} @ `))
const USAGE_HEADERS = inEachLanguage(SHOWN_ONLY.usage)

export function isShownOnly(header: string): boolean {
  return USAGE_HEADERS.includes(header) || SITE_PREFIXES.some((prefix) => header.startsWith(prefix))
}

/** How Millwright's export of a machine starts. */
const FIRST_TARGETS: Target[] = ['level', 'kind', 'name', 'reference', 'quantity', 'unit']

export function isMachineExport(columns: Column[]): boolean {
  return FIRST_TARGETS.every((target, index) => columns[index]?.target === target)
}
