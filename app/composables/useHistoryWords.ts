import type { HistoryChange } from '#shared/schemas/history'

type Entry = HistoryChange['entries'][number]
type Snapshot = NonNullable<Entry['before']>

export interface HistoryLine {
  subject: string
  /** What happened to the subject, where that is not a change of values. */
  event?: string
  differences: { label: string; from?: string; to?: string }[]
}

const VALUE_KEYS = ['textValue', 'numberValue', 'optionId', 'booleanValue', 'dateValue', 'setAside']
const PRICE_KEYS = ['price', 'priceOverride']
const NUMBER_KEYS = ['quantity', 'numberValue', 'min', 'max', 'minimum']
const DAY_KEYS = ['dateValue', 'dueDate']
/** Moments that matter only in that they are set. */
const FLAG_KEYS = ['resolvedAt', 'archivedAt', 'retiredAt']

/** Tables whose rows are an entry in a list of another record, with the key that names that record and the entry. */
const LISTS: Record<string, [owner: string, entry: string]> = {
  item_suppliers: ['itemId', 'supplierId'],
  field_categories: ['fieldId', 'categoryId'],
  field_options: ['fieldId', 'label'],
  user_sites: ['userId', 'siteId'],
  slots: ['categoryId', 'label'],
  share_links: ['documentId', 'expiresAt'],
}
/** Their story is told by the record that they belong to. */
const SILENT_TABLES = ['replacements', 'document_revisions', 'stock_movements']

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
    if (typeof value === 'boolean' || FLAG_KEYS.includes(key)) return value ? t('common.yes') : t('common.no')
    if (key === 'setAside') return t('history.setAside', { value: text })
    if (key.endsWith('Id')) return names[text] ?? '…'
    if (PRICE_KEYS.includes(key)) return format.price(text)
    if (NUMBER_KEYS.includes(key)) return format.number(text)
    if (DAY_KEYS.includes(key)) return format.day(text)
    if (key.endsWith('At')) return format.instant(text)
    const vocabulary: Record<string, () => string> = {
      'tasks status': () => t(`taskStatuses.${text}`),
      'tasks priority': () => t(`priorities.${text}`),
      'tasks recurUnit': () => t(`tasks.every.${text}`, 1),
      'tasks recurFrom': () => t(`tasks.bases.${text}`),
      'users role': () => t(`roles.${text}.name`),
      'fields type': () => t(`fieldTypes.${text}`),
      'documents type': () => t(`documentTypes.${text}`),
    }
    return vocabulary[`${table} ${key}`]?.() ?? text
  }

  function lineOf(
    { table, id, ownerId, before, after }: Entry,
    names: HistoryChange['names'],
  ): HistoryLine | undefined {
    const row: Snapshot = { ...before, ...after }
    const word = (key: string, snapshot: Snapshot | null): string | undefined =>
      wordFor(table, key, snapshot?.[key], names)
    const nameOf = (key: string): string | undefined => names[String(row[key])]
    const within = (name: string | undefined): string =>
      [...new Set([ownerId === id ? undefined : names[ownerId], name])].filter(Boolean).join(' › ')

    if (table === 'field_values') {
      const valueOf = (snapshot: Snapshot | null): string | undefined =>
        VALUE_KEYS.map((key) => word(key, snapshot)).find(Boolean)
      return {
        subject: within(nameOf('linkId')),
        differences: [{ label: nameOf('fieldId') ?? '…', from: valueOf(before), to: valueOf(after) }],
      }
    }
    const differences = Object.keys(row)
      .filter((key) => te(`history.columns.${key}`) && before?.[key] !== after?.[key])
      .map((key) => ({ label: t(`history.columns.${key}`), from: word(key, before), to: word(key, after) }))
    const list = LISTS[table]
    if (list) {
      const [from, to] = [before, after].map((snapshot) =>
        snapshot?.removed ? undefined : word(list[1], snapshot),
      )
      return {
        subject: nameOf(list[0]) ?? '…',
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

    const subject = within(String(row.name ?? row.title ?? names[id] ?? row.content ?? '…').slice(0, 80))
    const type = table === 'items' ? t(`kinds.${row.kind}.one`) : t(`history.types.${table}`)
    const event = !before
      ? 'created'
      : !after
        ? 'removed'
        : before.trashId === after.trashId
          ? undefined
          : after.trashId
            ? 'trashed'
            : 'restored'
    if (event) return { subject, event: `${type} · ${t(`history.events.${event}`)}`, differences: [] }
    return differences.length > 0
      ? { subject, differences }
      : { subject, event: before?.position === after?.position ? '' : t('history.events.moved'), differences }
  }

  return ({ entries, names }) => {
    const lines: HistoryLine[] = []
    for (const line of entries
      .filter(({ table }) => !SILENT_TABLES.includes(table))
      .map((entry) => lineOf(entry, names))) {
      const last = lines.at(-1)
      if (!line || !(line.event || line.differences.length > 0)) continue
      if (last?.subject === line.subject && !line.event) last.differences.push(...line.differences)
      else lines.push(line)
    }
    return lines
  }
}
