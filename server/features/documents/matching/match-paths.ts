import { and, gt, isNotNull, isNull, sql } from 'drizzle-orm'
import { isSystemFile } from '#shared/documents/system-files'
import type { Match, MatchRequest } from '#shared/schemas/batches'
import { named, ownersWhere, readOwners } from '#server/features/documents/files/owners'
import type { Actor } from '#server/features/records/access/actor'
import { forEachInSlices } from '#server/platform/batches'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { aliases, items, itemSuppliers, links } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { describeProblem } from '#server/platform/translate'
import { decideOwner, type Decision, type Surroundings } from './decide-owner'
import { proposeType } from './document-type'
import { findHits, type NameReading } from './find-hits'
import { readName, splitPath, type Atom } from './read-name'
import { RecordIndex, type Matchable } from './record-index'

const ITEMS_AT_ONCE = 2000
const SYSTEM_FILE: Decision = {
  confidence: 'none',
  owner: null,
  reason: { key: 'systemFile' },
  candidates: [],
}

export async function matchPaths(actor: Actor, { paths, machineId }: MatchRequest): Promise<Match[]> {
  const decisions = await decideOwners(actor, paths, machineId)
  const matches: Match[] = []
  await forEachInSlices(decisions, ({ confidence, owner, reason, candidates }, at) => {
    const path = paths[at] ?? ''
    matches.push({
      ...{ path, confidence, owner: owner && named(owner), candidates: candidates.map(named) },
      reason: describeProblem(reason, actor.language),
      documentType: proposeType(path),
    })
  })
  return matches
}

/** One decision for each path, in their order. `machineId` is the machine that they were dropped on. */
export async function decideOwners(
  actor: Actor,
  paths: string[],
  machineId?: string | null,
): Promise<Decision[]> {
  const machine = machineId ? (await readOwners(actor, [machineId])).get(machineId) : undefined
  if (machineId && machine?.type !== 'machine') throw invalid('machineId', 'unknownReference')

  const namesOfPaths = paths.map((path) => splitPath(path).names)
  const atomsByName = new Map<string, Atom[]>()
  await forEachInSlices([...new Set(namesOfPaths.flat())], (name) => atomsByName.set(name, readName(name)))
  const index = new RecordIndex(atomsByName.values())
  for await (const records of everyRecord(actor))
    await forEachInSlices(records, (record) => index.add(record))

  const readings = new Map<string, NameReading>()
  await forEachInSlices([...atomsByName], ([name, atoms]) => readings.set(name, findHits(name, atoms, index)))
  const spokenOf = [...readings.values()].flatMap(({ hits }) =>
    hits.filter(({ isFirm }) => isFirm).map(({ owner }) => owner),
  )
  const around = { machine, contents: await contentsOf([...spokenOf, machine]) }

  const decisions: Decision[] = []
  await forEachInSlices(namesOfPaths, (names, at) => {
    const ofPath = names.flatMap((name) => readings.get(name) ?? [])
    decisions.push(isSystemFile(paths[at] ?? '') ? SYSTEM_FILE : decideOwner(ofPath, around))
  })
  return decisions
}

/** The catalog is read a part at a time, so that memory does not grow with it. */
async function* everyRecord(actor: Actor): AsyncGenerator<Matchable[]> {
  yield await db().execute<Matchable>(
    ownersWhere(actor, {
      links: isNotNull(links.referenceOverride),
      suppliers: undefined,
      sites: undefined,
      categories: undefined,
    }),
  )
  const itemsAfter = async (after: string): Promise<Matchable[]> =>
    db().execute<Matchable>(sql`
      select *, (
        select json_agg(reference) from (
          select ${itemSuppliers.reference} from ${itemSuppliers} where ${itemSuppliers.itemId} = owner.id
          union all select ${aliases.reference} from ${aliases} where ${aliases.itemId} = owner.id
        ) others where reference is not null
      ) as "supplierReferences"
      from (${ownersWhere(actor, { items: gt(items.id, after) })} order by id limit ${ITEMS_AT_ONCE}) owner order by id`)
  for (let records = await itemsAfter('00000000-0000-0000-0000-000000000000'); records.length > 0;) {
    // The database reads the next part while this one is gone through.
    const next = itemsAfter(records.at(-1)?.id ?? '')
    next.catch(() => undefined)
    yield records
    records = await next
  }
}

async function contentsOf(owners: (Matchable | undefined)[]): Promise<Surroundings['contents']> {
  const ids = new Set(owners.flatMap((owner) => (owner?.type === 'machine' ? owner.id : [])))
  const rows = await db()
    .select({
      machineId: links.machineId,
      held: sql<
        string[]
      >`to_json(array_agg(distinct ${links.itemId}) || array_agg(${links.id}) filter (where ${links.referenceOverride} is not null))`,
    })
    .from(links)
    .where(and(anyOf(links.machineId, [...ids]), isNull(links.trashId)))
    .groupBy(links.machineId)
  return new Map(rows.map(({ machineId, held }) => [machineId, new Set(held)]))
}
