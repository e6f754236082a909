import { uniq } from 'es-toolkit'
import { itemPath } from '#shared/kinds'
import { entityPath, linkPath } from '#shared/paths'
import type { StoredDocument } from '#shared/schemas/documents'
import type { Pack, PackType } from '#shared/schemas/offline'
import type { SearchResult } from '#shared/schemas/search'
import { textOfTask } from './match-tasks'
import { searchableText } from './match-text'

export interface HeldFile {
  url: string
  sha256: string
}

export type Findable = SearchResult & { text: string }

/** What a refresh and a search need to know of a pack, so that neither has to load them all. */
export interface Summary {
  type: PackType
  id: string
  hash: string
  savedAt: number
  /** About how many bytes it takes. */
  size: number
  /** The catalog items that it names. They are held with it. */
  itemIds: string[]
  machineId: string | null
  /** The ids of its installations and documents, and of the items that were merged into it. */
  holds: string[]
  files: HeldFile[]
  findable: Findable[]
}

export function documentsOf(pack: Pack): StoredDocument[] {
  return 'documents' in pack
    ? [...pack.documents, ...pack.comments.flatMap(({ documents }) => documents)]
    : []
}

/** What the viewer and the lists ask for. */
function filesOf({ pagesUrl, previewUrl, fileUrl, thumbnailUrl, sha256 }: StoredDocument): HeldFile[] {
  return [pagesUrl ?? previewUrl ?? fileUrl, thumbnailUrl].flatMap((url) => (url ? { url, sha256 } : []))
}

function findDocument({ id, name, filename, entityType, entityId, entityName }: StoredDocument): Findable {
  const url = `${entityPath(entityType, entityId)}?tab=documents&doc=${id}`
  return { type: 'document', id, name, url, context: [entityName], text: searchableText([name, filename]) }
}

function findItem(pack: Pack<'machine' | 'item'>): Findable {
  const { id, kind, name, reference, description, categoryName, siteName, suppliers, customFields } =
    pack.item
  // A pack that an earlier release stored has none.
  const { formerReferences = [] } = pack.item
  const text = searchableText([
    ...[name, reference, description, categoryName],
    ...suppliers.flatMap((supplier) => [supplier.name, supplier.reference]),
    ...formerReferences,
    ...customFields.flatMap(({ value }) => value),
    ...(pack.type === 'item' ? pack.stock.map(({ bin }) => bin) : []),
  ])
  return {
    type: kind,
    id,
    name,
    reference,
    url: itemPath(pack.item),
    context: siteName ? [siteName] : [],
    text,
  }
}

/** An installation is found by what it has of its own. Its item is found apart. */
function findLinks({ id: machineId, links, outline }: Pack<'tree'>): Findable[] {
  const nodes = new Map(outline.map((node) => [node.id, node]))
  return links.flatMap(({ id, overrides, label, contextCustomFieldValues: values }) => {
    const text = searchableText([
      overrides.name,
      overrides.reference,
      label,
      ...values.flatMap(({ value }) => value),
    ])
    const { name = '', reference } = nodes.get(id) ?? {}
    return text ? { type: 'link', id, name, reference, url: linkPath(machineId, id), context: [], text } : []
  })
}

function findTask({ task }: Pack<'task'>): Findable {
  const { id, title, number, machineName } = task
  const context = machineName ? [machineName] : []
  return {
    type: 'task',
    id,
    name: title,
    reference: `#${number}`,
    url: `/tasks/${id}`,
    context,
    text: textOfTask(task),
  }
}

function ownPartOf(pack: Pack): Partial<Summary> {
  if (pack.type === 'machine') return { findable: [findItem(pack)] }
  if (pack.type === 'item') return { holds: pack.formerIds, findable: [findItem(pack)] }
  if (pack.type === 'task')
    return {
      itemIds: uniq(pack.task.parts.map(({ itemId }) => itemId)),
      machineId: pack.task.machineId,
      findable: [findTask(pack)],
    }
  if (pack.type === 'plant') return {}
  return {
    itemIds: uniq(pack.links.flatMap(({ itemId }) => itemId ?? [])),
    holds: pack.links.map(({ id }) => id),
    findable: findLinks(pack),
  }
}

export function summarize(pack: Pack, hash: string): Summary {
  const { itemIds = [], machineId = null, holds = [], findable = [] } = ownPartOf(pack)
  const documents = 'documents' in pack ? pack.documents : []
  return {
    ...{ type: pack.type, id: pack.id, hash, savedAt: Date.now(), size: JSON.stringify(pack).length },
    ...{ itemIds, machineId },
    holds: [...holds, ...documentsOf(pack).map(({ id }) => id)],
    files: documents.flatMap(filesOf),
    findable: [...findable, ...documents.map(findDocument)],
  }
}
