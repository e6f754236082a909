import { eq, sql } from 'drizzle-orm'
import pLimit from 'p-limit'
import { db } from '#server/platform/database/client'
import { failedSignIns } from '#server/platform/database/tables'
import { AppError } from '#server/platform/errors'

const WINDOW = sql`interval '15 minutes'`
const FROM_ONE_ADDRESS = 10
const FROM_ALL_ADDRESSES = 50

// Checking a password is slow on purpose. Checks are queued, so that a burst can neither fill the memory nor get
// ahead of the count of failures.
const inTurn = pLimit(2)

/**
 * Limits wrong passwords by account, never by address alone: a whole plant may stand behind one address,
 * and one person's typing must not lock the others out.
 */
export function withinSignInLimit(
  email: string,
  address: string,
  passwordIsRight: () => Promise<boolean>,
): Promise<boolean> {
  return inTurn(async () => {
    const [recent] = await db().execute<{ here: number; anywhere: number; wait: number }>(sql`
      select count(*) filter (where ${failedSignIns.address} = ${address})::int as here, count(*)::int as anywhere,
        ceil(extract(epoch from min(${failedSignIns.createdAt}) + ${WINDOW} - now()))::int as wait
      from ${failedSignIns} where ${failedSignIns.email} = ${email} and ${failedSignIns.createdAt} > now() - ${WINDOW}`)
    if (recent && (recent.here >= FROM_ONE_ADDRESS || recent.anywhere >= FROM_ALL_ADDRESSES)) {
      throw new AppError(
        'too_many_requests',
        { key: 'tooManySignIns', params: { minutes: Math.ceil(recent.wait / 60) } },
        [],
        { retryAfter: recent.wait },
      )
    }
    const isRight = await passwordIsRight()
    await db()
      .delete(failedSignIns)
      .where(
        sql`${failedSignIns.createdAt} < now() - ${WINDOW} or (${isRight} and ${failedSignIns.email} = ${email} and ${failedSignIns.address} = ${address})`,
      )
    if (!isRight) await db().insert(failedSignIns).values({ email, address })
    return isRight
  })
}

export async function liftSignInLimit(email: string): Promise<void> {
  await db().delete(failedSignIns).where(eq(failedSignIns.email, email))
}
