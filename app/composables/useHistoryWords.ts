import { isEqual } from 'es-toolkit'
import { kindOfTable } from '#shared/records/kinds'
import { VALUE_CELLS } from '#shared/records/tables'
import type { HistoryChange } from '#shared/schemas/history'

type Entry = HistoryChange['entries'][number]
type Snapshot = NonNullable<Entry['before']>

export interface HistoryLine {
  subject: string
  /** What happened to the subject, where that is not a change of values. */
  event?: string
  differences: { label: string; from?: string; to?: string }[]
}

/** Puts the rows that an action wrote into words. */
export function useHistoryWords(): (change: HistoryChange) => HistoryLine[] {
  const { t, te } = useI18n()
  const format = useFormat()

  function wordFor(
    table: string,
    key: string,
    value: unknown,
    names: HistoryChange['names'],
  ): string | undefined {
    if (value === undefined) return undefined
    const text = String(value)
    const shownAs = kindOfTable(table)?.formats?.[key]
    if (typeof value === 'boolean' || shownAs === 'flag') return value ? t('common.yes') : t('common.no')
    if (typeof shownAs === 'function') return shownAs((word, count = 1) => t(word, count), text)
    if (shownAs === 'list') return (value as { text: string }[]).map((line) => line.text).join(' · ')
    if (shownAs) return format[shownAs](text)
    if (key === 'setAside') return t('history.setAside', { value: text })
    if (key.endsWith('Id')) return names[text] ?? '…'
    return key.endsWith('At') ? format.instant(text) : text
  }

  function lineOf(
    { table, id, ownerId, before, after }: Entry,
    { names, action }: HistoryChange,
  ): HistoryLine | undefined {
    const row: Snapshot = { ...before, ...after }
    const word = (key: string, snapshot: Snapshot | null): string | undefined =>
      wordFor(table, key, snapshot?.[key], names)
    const nameOf = (key: string): string | undefined => names[String(row[key])]
    const within = (name: string | undefined): string =>
      [...new Set([ownerId === id ? undefined : names[ownerId], name])].filter(Boolean).join(' › ')

    if (table === 'field_values') {
      const valueOf = (snapshot: Snapshot | null): string | undefined =>
        VALUE_CELLS.map((key) => word(key, snapshot)).find(Boolean)
      return {
        subject: within(nameOf('linkId')),
        differences: [{ label: nameOf('fieldId') ?? '…', from: valueOf(before), to: valueOf(after) }],
      }
    }
    const differences = Object.keys(row)
      .filter((key) => te(`history.columns.${key}`) && !isEqual(before?.[key], after?.[key]))
      .map((key) => ({ label: t(`history.columns.${key}`), from: word(key, before), to: word(key, after) }))
    const { listedAs, partOf = {} } = kindOfTable(table) ?? {}
    if (listedAs) {
      const [from, to] = [before, after].map((snapshot) =>
        snapshot?.removed ? undefined : word(listedAs, snapshot),
      )
      return {
        subject: Object.keys(partOf).map(nameOf)[0] ?? '…',
        differences: from === to ? differences : [{ label: t(`history.lists.${table}`), from, to }],
      }
    }
    if (table === 'plant_settings') return { subject: t('history.types.plant_settings'), differences }
    if (table === 'stock_levels')
      return {
        subject: within(nameOf('itemId')),
        differences: before
          ? differences
          : differences.filter(({ label, to }) => label === t('history.columns.quantity') && to !== '0'),
      }

    const subject = within(
      String(row.name ?? row.title ?? names[id] ?? row.content ?? names[ownerId] ?? '…').slice(0, 80),
    )
    const type = table === 'items' ? t(`kinds.${row.kind}.one`) : t(`history.types.${table}`)
    const event = !before
      ? 'created'
      : !after
        ? 'removed'
        : before.trashId === after.trashId
          ? undefined
          : after.trashId
            ? action.endsWith('.merge')
              ? 'merged'
              : 'trashed'
            : 'restored'
    if (event) return { subject, event: `${type} · ${t(`history.events.${event}`)}`, differences: [] }
    return differences.length > 0
      ? { subject, differences }
      : { subject, event: before?.position === after?.position ? '' : t('history.events.moved'), differences }
  }

  return (change) => {
    const lines: HistoryLine[] = []
    for (const line of change.entries
      .filter(({ table }) => !kindOfTable(table)?.silent)
      .map((entry) => lineOf(entry, change))) {
      const last = lines.at(-1)
      if (!line || !(line.event || line.differences.length > 0)) continue
      if (last?.subject === line.subject && !line.event) last.differences.push(...line.differences)
      else lines.push(line)
    }
    return lines
  }
}
