import { and, eq, sql, type SQL } from 'drizzle-orm'
import type { NewToken, Token, TokenQuery, User } from '#shared/schemas/accounts'
import type { Page } from '#shared/schemas/common'
import type { Actor } from '#server/features/records/access/actor'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { tokens, users } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { hashSecret, newSecret } from './bearer-secrets'
import { findActiveUser } from './read-users'

const tokenColumns = { id: tokens.id, name: tokens.name, createdAt: tokens.createdAt }

/** One's own tokens. An administrator of every site manages everyone's. */
function managedBy(actor: Actor): SQL | undefined {
  return actor.role === 'admin' && !actor.siteIds ? undefined : sql`${tokens.userId} = ${actor.id}`
}

export function listTokens(actor: Actor, query: TokenQuery): Promise<Page<Token>> {
  const userId = query.userId ?? actor.id
  if (userId !== actor.id && managedBy(actor)) throw refusal('forbidden', 'forbidden')
  const condition = and(sql`${tokens.userId} = ${userId}`, matchesColumns([tokens.name], query.q))
  const order = ordering(query.sort ?? 'name', { name: tokens.name, createdAt: tokens.createdAt }, tokens.id)
  return paginate(
    query,
    db()
      .select(tokenColumns)
      .from(tokens)
      .where(condition)
      .orderBy(...order),
    { from: tokens, where: condition },
  )
}

/** A token acts as the user who made it, with the role and sites that they have at each request. */
export function createToken(actor: Actor, name: string): Promise<NewToken> {
  return recordChange(actor, 'token.create', async () => {
    const token = `mw_${newSecret()}`
    const values = { name, userId: sql`${actor.id}`, secretHash: hashSecret(token) }
    return { ...found(await db().insert(tokens).values(values).returning(tokenColumns)), token }
  })
}

export function revokeToken(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'token.revoke', async () => {
    found(
      await db()
        .delete(tokens)
        .where(and(eq(tokens.id, id), managedBy(actor)))
        .returning(),
    )
  })
}

export function userOfToken(token: string): Promise<User | undefined> {
  return findActiveUser(
    sql`${users.id} = (select ${tokens.userId} from ${tokens} where ${tokens.secretHash} = ${hashSecret(token)})`,
  )
}
