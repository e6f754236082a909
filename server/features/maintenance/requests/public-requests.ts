import { and, eq, isNull, or, sql } from 'drizzle-orm'
import { idOfCode } from '#shared/label-codes'
import { DRAWN_IMAGES } from '#shared/documents/media-types'
import { LIMITS } from '#shared/limits'
import type { Language } from '#shared/messages/problem'
import type { PublicRequest, SendRequest } from '#shared/schemas/requests'
import type { ReceivedFile } from '#server/features/documents/files/receive-file'
import { attachFile } from '#server/features/documents/files/save-documents'
import { hashSecret, newSecret } from '#server/features/plant/accounts/bearer-secrets'
import type { Actor } from '#server/features/records/access/actor'
import { NO_OWNER } from '#server/features/records/access/find-owner'
import { lockRow } from '#server/features/records/access/find-records'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { nameIn } from '#server/platform/database/subquery'
import { items, links, requests, sites, tasks } from '#server/platform/database/tables'
import { AppError, found, refusal } from '#server/platform/errors'

// All that people with no account can do. They learn a machine's name and the state of their own request, and no more.

const RETRY_SECONDS = 600

interface Labelled {
  machineId: string
  machineName: string
  siteId: string
  linkId: string | null
}

/** The machine of a label. On a site that takes no requests, it is as unknown as a made-up one. */
export async function findLabelled(code: string): Promise<Labelled> {
  const id = idOfCode(code)
  const [link] = await db()
    .select()
    .from(links)
    .where(and(eq(links.id, id), isNull(links.trashId)))
  const machine = found(
    await db()
      .select({ machineId: items.id, machineName: items.name, siteId: sites.id })
      .from(items)
      .innerJoin(sites, and(eq(sites.id, items.siteId), eq(sites.publicRequests, true)))
      .where(and(eq(items.id, link?.machineId ?? id), isNull(items.trashId), isNull(items.retiredAt))),
  )
  return { ...machine, linkId: link?.id ?? null }
}

/** The limits go by machine and by site, never by address: a whole plant may stand behind one. */
export async function assertTakesRequests({ machineId, siteId }: Labelled): Promise<void> {
  const isRecent = sql`${requests.createdAt} > now() - interval '1 hour'`
  const [isHere, isPending] = [eq(requests.machineId, machineId), eq(requests.status, 'pending')]
  const [counts] = await db().execute<Record<'hourly' | 'pending' | 'onSite', number>>(sql`
    select count(*) filter (where ${and(isHere, isRecent)})::int as hourly, count(*) filter (where ${and(isHere, isPending)})::int as pending,
      count(*) filter (where ${isRecent})::int as "onSite"
    from ${requests} join ${items} on ${items.id} = ${requests.machineId} where ${items.siteId} = ${siteId} and ${or(isRecent, isPending)}`)
  const { perMachineHourly, pendingPerMachine, perSiteHourly } = LIMITS.request
  if (
    counts &&
    (counts.hourly >= perMachineHourly ||
      counts.pending >= pendingPerMachine ||
      counts.onSite >= perSiteHourly)
  )
    throw new AppError('too_many_requests', { key: 'tooManyRequests' }, [], { retryAfter: RETRY_SECONDS })
}

export async function sendRequest(
  code: string,
  input: SendRequest,
  photos: ReceivedFile[],
  language: Language,
): Promise<PublicRequest> {
  const other = photos.find(({ mimeType }) => !DRAWN_IMAGES.includes(mimeType))
  if (other) throw refusal('unsupported_type', 'notAPhoto', { name: other.filename })
  const { secret = newSecret(), description, reporterName, stopped } = input
  const labelled = await findLabelled(code)
  const { machineId, linkId, siteId } = labelled
  const stranger: Actor = { id: null, role: 'viewer', siteIds: [siteId], language }

  await recordChange(stranger, 'request.create', async () => {
    // Requests on one machine take turns, so that a burst cannot get ahead of the count.
    await lockRow(items, machineId, 'no key update')
    const secretHash = hashSecret(secret)
    if ((await db().$count(requests, eq(requests.secretHash, secretHash))) > 0) return
    await assertTakesRequests(await findLabelled(code))
    const { id } = found(
      await db()
        .insert(requests)
        .values({ machineId, linkId, description, reporterText: reporterName, stopped, secretHash })
        .returning(),
    )
    for (const photo of photos)
      await attachFile(stranger, { ...NO_OWNER, commentId: null, requestId: id }, photo, { type: 'photo' })
  })
  return readOwnRequest(secret)
}

export async function readOwnRequest(secret: string): Promise<PublicRequest> {
  const state = sql<PublicRequest['state']>`case
    when ${requests.status} in ('pending', 'declined') then ${requests.status}
    when ${tasks.id} is null or ${tasks.dropped} is not null then 'declined'
    when ${tasks.status} = 'open' then 'accepted' else ${tasks.status} end`
  const request = found(
    await db()
      .select({
        state,
        machineName: sql<string>`${nameIn(items, requests.machineId)}`,
        createdAt: requests.createdAt,
      })
      .from(requests)
      .leftJoin(tasks, and(eq(tasks.id, requests.taskId), isNull(tasks.trashId)))
      .where(and(eq(requests.secretHash, hashSecret(secret)), isNull(requests.trashId))),
  )
  return { ...request, secret }
}
