import { LIMITS } from '#shared/limits'
import type { User } from '#shared/schemas/accounts'
import { listUsers } from '#server/features/plant/accounts/read-users'
import { nameKey } from '../table/name-key'

/** "Dupont, Marie" is Marie Dupont. */
const keyOf = (name: string): string =>
  nameKey(name)
    .split(/[\s,]+/)
    .sort()
    .join(' ')

/** Finds the user that a sheet names. A name that two users share finds neither. */
export class People {
  private readonly byKey: Map<string, { user: User }[]>

  private constructor(users: User[]) {
    const keyed = users.flatMap((user) => [user.name, user.email].map((text) => ({ key: keyOf(text), user })))
    this.byKey = Map.groupBy(keyed, ({ key }) => key)
  }

  static async load(): Promise<People> {
    return new People((await listUsers({ page: 1, itemsPerPage: LIMITS.sheetRows, q: '' })).items)
  }

  find(name: string): User | undefined {
    const [only, another] = this.byKey.get(keyOf(name)) ?? []
    return another ? undefined : only?.user
  }

  /** The user of this name, if they could be given a job on the site. */
  ableAt(name: string, siteId: string | null): User | undefined {
    const user = this.find(name)
    return user?.active && (!siteId || user.siteIds.length === 0 || user.siteIds.includes(siteId))
      ? user
      : undefined
  }
}
