import { randomUUIDv7 } from 'node:crypto'
import type { Target } from '#shared/choices'
import type { ItemKind } from '#shared/kinds'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import { nameKey } from '../table/name-key'
import type { Column } from '../understand/column'
import { identityKey, type Identity } from './identity'
import type { ImportRow } from './import-row'
import type { StagedItem } from './item-index'
import type { ItemPlan } from './item-plan'

export interface Mention {
  row: ImportRow
  identity: Identity
  kind: ItemKind
}

/** Rows that agree wherever both have a value, and so are about one item. */
interface Variant {
  texts: string[]
  mentions: Mention[]
}

const DESCRIBING: Target[] = [
  'description',
  'category',
  'price',
  'manufacturer',
  'manufacturerReference',
  'field',
]
/** Beyond this many variants of one name, only equal rows are joined, so that the work stays linear. */
const LOOSELY_COMPARED = 20
const TELLING_VALUE_HOLDERS = 50

/**
 * Three lathes with three serial numbers and no reference are three machines. Rows that are named alike but
 * described differently each get an id: that of the stored item that they resemble most, or else a new one.
 * If the user says so, so do equal rows of a register, and rows that give one reference to different things.
 */
export function separateTwins(
  mentions: Mention[],
  { columns, items: plan, answers }: { columns: Column[]; items: ItemPlan; answers: Record<string, string> },
): void {
  const sharedReferences = answers.sharedReferences === 'distinct'
  const open = mentions.filter(
    ({ identity, row }) =>
      !identity.id && !row.failed && (identity.reference ? sharedReferences : identity.name),
  )
  const groups = Map.groupBy(open, ({ row, identity, kind }) =>
    [
      kind,
      identityKey(identity),
      kind === 'machine' && !identity.reference && nameKey(row.label('site') ?? ''),
    ].join(),
  )
  for (const [first, ...others] of groups.values()) {
    if (!first || others.length === 0) continue
    const telling = columns.filter((column) => tellsApart(column, first))
    const siteId =
      first.kind === 'machine' && !first.identity.reference ? plan.sites.of(first.row) : undefined
    const { name, reference } = first.identity
    const stored = plan.index.match(
      first.kind,
      { id: undefined, reference, name: reference ? undefined : name },
      siteId,
    )
    // Equal rows that an earlier import kept apart stay apart.
    const wereKeptApart = stored.length > others.length
    const isEachItsOwn =
      first.kind === 'machine' && !reference && (answers.repeatedMachines === 'separate' || wereKeptApart)
    const variants = variantsOf([first, ...others], telling, isEachItsOwn)
    if (variants.length < 2) continue

    const ids = pairWithStored(variants, stored, plan)
    for (const variant of variants) {
      const id = ids.get(variant) ?? randomUUIDv7()
      for (const { identity } of variant.mentions) Object.assign(identity, { id, isTwin: true })
      if (variant !== variants[0] && !reference)
        variant.mentions[0]?.row.note('name', 'keptApart', { row: String(first.row.number) })
    }
  }
}

function tellsApart({ target, field, profile }: Column, { kind, identity }: Mention): boolean {
  if (kind !== 'machine')
    return identity.reference ? target === 'name' : DESCRIBING.includes(target) && !field.machineContextOnly
  // A register numbers its machines, even where it says nothing else that differs.
  return [...DESCRIBING, 'name', 'site', 'location', 'criticality'].includes(target) || profile.isRunning
}

function variantsOf(mentions: Mention[], columns: Column[], isEachItsOwn: boolean): Variant[] {
  const variants: Variant[] = []
  const byTexts = new Map<string, Variant>()
  for (const mention of mentions) {
    const texts = columns.map(({ index }) =>
      isPlaceholder(mention.row.cells[index]) ? '' : nameKey(textOf(mention.row.cells[index])),
    )
    const agrees = (other: Variant): boolean =>
      texts.every((text, nth) => !text || !other.texts[nth] || text === other.texts[nth])
    const known = isEachItsOwn
      ? undefined
      : (byTexts.get(texts.join('\n')) ?? variants.slice(0, LOOSELY_COMPARED).find(agrees))
    const variant = known ?? { texts, mentions: [] }
    if (!known) variants.push(variant)
    byTexts.set(texts.join('\n'), variant)
    variant.texts = texts.map((text, nth) => text || (variant.texts[nth] ?? ''))
    variant.mentions.push(mention)
  }
  return variants
}

/**
 * Pairs variants with stored items. Each value that they share scores a point, and the highest-scoring pairs are made
 * first.
 */
function pairWithStored(variants: Variant[], stored: StagedItem[], plan: ItemPlan): Map<Variant, string> {
  const comparable = (text: string): string =>
    nameKey(text)
      .replace(/^(\d+)[.,](\d*?)0*$/, '$1.$2')
      .replace(/\.$/, '')
  const holders = Map.groupBy(
    stored.flatMap((item) => plan.storedTextsOf(item).map((text) => ({ item, text: comparable(text) }))),
    ({ text }) => text,
  )
  const pairs = variants.flatMap((variant) => {
    const sharing = variant.texts
      .map((text) => holders.get(comparable(text)) ?? [])
      .filter(({ length }) => length <= TELLING_VALUE_HOLDERS)
    return [...Map.groupBy(sharing.flat(), ({ item }) => item)].map(([item, votes]) => ({
      variant,
      item,
      votes: votes.length,
    }))
  })

  const ids = new Map<Variant, string>()
  const left = new Set(stored.toSorted((a, b) => a.id.localeCompare(b.id)))
  for (const { variant, item } of pairs.sort((a, b) => b.votes - a.votes))
    if (!ids.has(variant) && left.delete(item)) ids.set(variant, item.id)
  const rest = left.values()
  for (const variant of variants.filter((one) => !ids.has(one))) {
    const item = rest.next().value
    if (item) ids.set(variant, item.id)
  }
  return ids
}
