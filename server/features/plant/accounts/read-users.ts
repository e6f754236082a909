import { and, eq, sql, type SQL } from 'drizzle-orm'
import type { User } from '#shared/schemas/accounts'
import type { ListQuery, Named, Page } from '#shared/schemas/common'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { columnList, readRows } from '#server/platform/database/read-rows'
import { users, userSites } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const userColumns = {
  id: users.id,
  name: users.name,
  email: users.email,
  role: users.role,
  active: users.active,
  usesOpenId: sql<boolean>`${users.openIdSubject} is not null`,
  siteIds: subquery(
    sql<
      string[]
    >`array(select ${userSites.siteId}::text from ${userSites} where ${userSites.userId} = ${users.id} order by 1)`,
  ),
  version: users.version,
  createdAt: users.createdAt,
  updatedAt: users.updatedAt,
}
const userList = columnList(userColumns)

export function listUsers(query: ListQuery): Promise<Page<User>> {
  const { name, email, role, createdAt } = users
  const condition = matchesColumns([name, email], query.q)
  const order = ordering(query.sort ?? 'name', { name, email, role, createdAt }, users.id)
  return paginate(
    query,
    db()
      .select(userColumns)
      .from(users)
      .where(condition)
      .orderBy(...order),
    { from: users, where: condition },
  )
}

/** The names of the active users, which anyone may see, to assign a task. */
export function listPeople(query: ListQuery): Promise<Page<Named>> {
  const condition = and(eq(users.active, true), matchesColumns([users.name], query.q))
  return paginate(
    query,
    db()
      .select({ id: users.id, name: users.name })
      .from(users)
      .where(condition)
      .orderBy(...ordering(query.sort ?? 'name', { name: users.name }, users.id)),
    { from: users, where: condition },
  )
}

export async function readPerson(id: string): Promise<Named> {
  return { id, name: (await readUser(id)).name }
}

export async function readUser(id: string): Promise<User> {
  return found(await db().select(userColumns).from(users).where(eq(users.id, id)))
}

export function readActiveUsers(): Promise<User[]> {
  return db().select(userColumns).from(users).where(eq(users.active, true))
}

export async function findActiveUser(condition: SQL): Promise<User | undefined> {
  const [user] = await readRows(userList, sql`from ${users} where ${users.active} and ${condition}`)
  return user
}
