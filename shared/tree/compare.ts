import { valueText } from '../fields/label-lists'
import { convertUnit } from '../numbers/units'
import type { Difference } from '../schemas/comparisons'
import type { MergedField } from '../schemas/fields'
import { foldText } from '../text/fold-text'

/** A machine, one of its installations, or a place of a skeleton. */
export interface Compared extends NonNullable<Difference['here']> {
  /** The name of its place, where it has one of its own. */
  place: string | null
  slotId: string | null
  itemId: string | null
  categoryId: string | null
  settings: MergedField[]
  children: Compared[]
}

type Key = (node: Compared) => unknown

const settingsKey = ({ settings }: Compared): string =>
  JSON.stringify(settings.map(({ id, value }) => [id, value]))
const placeKey = ({ place }: Compared): string | null => place && foldText(place)

/** The ways in which two siblings of different trees can be the same place, the surest first. */
const PAIRINGS: Key[] = [
  (node) => node.place && node.itemId && `${placeKey(node)} ${node.itemId}`,
  ({ slotId }) => slotId,
  placeKey,
  (node) => node.itemId && `${node.itemId} ${node.quantity} ${settingsKey(node)}`,
  ({ itemId }) => itemId,
  ({ name }) => name && foldText(name),
  ({ categoryId }) => categoryId,
]

/** Gives each of `here` its counterpart among `there`, if it has one. */
export function pairSiblings(here: Compared[], there: Compared[]): Map<Compared, Compared> {
  const pairs = new Map<Compared, Compared>()
  const free = new Set(there)
  for (const keyOf of PAIRINGS) {
    const waiting = Map.groupBy([...free].reverse(), keyOf)
    for (const node of here.filter((one) => !pairs.has(one) && keyOf(one))) {
      const other = waiting.get(keyOf(node))?.pop()
      if (other && free.delete(other)) pairs.set(node, other)
    }
  }
  return pairs
}

/** 500 mm is 0.5 m. */
function isSameAmount(a: string, unitOfA: string | null, b: string, unitOfB: string | null): boolean {
  if (unitOfA === unitOfB) return a === b
  const converted = convertUnit(a, unitOfA ?? 'pcs', unitOfB ?? 'pcs')
  return converted.ok && converted.value.eq(b)
}

function isSameValue(a: MergedField | null, b: MergedField | null): boolean {
  const [first, second] = [valueText(a?.value ?? ''), valueText(b?.value ?? '')]
  return a?.type === 'number' && b?.type === 'number' && first && second
    ? isSameAmount(first, a.unit, second, b.unit)
    : first === second
}

/** Fields are matched by name, since two categories each have their own. */
function compareSettings(here: MergedField[], there: MergedField[]): Difference['settings'] {
  const byName = Map.groupBy(
    [...here, ...there].filter(({ orphan }) => !orphan),
    ({ name }) => foldText(name),
  )
  return [...byName.values()].flatMap((namesakes) => {
    const [a = null, b = null] = [here, there].map((side) => namesakes.find((field) => side.includes(field)))
    return isSameValue(a, b) ? [] : { name: namesakes[0]?.name ?? '', here: a, there: b }
  })
}

const sideOf = ({ linkId, name, reference, quantity, unit }: Compared): Difference['here'] => ({
  linkId,
  name,
  reference,
  quantity,
  unit,
})

/** What differs between two trees, in the order of the first. What only one has is given once, without what it holds. */
export function compareTrees(here: Compared, there: Compared, path: string[] = []): Difference[] {
  const settings = compareSettings(here.settings, there.settings)
  const kind =
    here.itemId !== there.itemId
      ? 'item'
      : !isSameAmount(here.quantity, here.unit, there.quantity, there.unit)
        ? 'quantity'
        : settings.length > 0 && 'settings'
  const pairs = pairSiblings(here.children, there.children)
  const paired = new Set(pairs.values())
  const pathTo = ({ place, name }: Compared): string[] => [...path, place ?? name ?? '']
  return [
    ...(kind ? [{ path, kind, here: sideOf(here), there: sideOf(there), settings } as const] : []),
    ...here.children.flatMap((child): Difference[] => {
      const other = pairs.get(child)
      return other
        ? compareTrees(child, other, pathTo(child))
        : [{ path: pathTo(child), kind: 'onlyHere', here: sideOf(child), there: null, settings: [] }]
    }),
    ...there.children
      .filter((child) => !paired.has(child))
      .map((child): Difference => ({
        path: pathTo(child),
        kind: 'onlyThere',
        here: null,
        there: sideOf(child),
        settings: [],
      })),
  ]
}
