import type { Db } from 'pg-boss'
import { clientOf } from './client'

const JSON_TYPES = [114, 3802]
const POOL_SIZE = 2

/** The job queue's connections. With its own driver, it would read `sslmode` and the rest of the address otherwise. */
export function connectQueue(): Db & { close: () => Promise<void> } {
  const client = clientOf(POOL_SIZE, 'pgboss')
  // The queue passes JSON both as objects and already as text.
  for (const type of JSON_TYPES)
    client.options.serializers[type] = (value) => (typeof value === 'string' ? value : JSON.stringify(value))

  return {
    close: () => client.end({ timeout: 5 }),
    async executeSql(text, values = []) {
      // Its scripts hold their own BEGIN and COMMIT, so each needs a connection to itself.
      const connection = await client.reserve()
      try {
        // The driver's types list what it can send, and the queue's are `unknown`.
        const result = await connection.unsafe(text, values.map((value) => value ?? null) as string[])
        return { rows: result.flat() }
      } catch (error) {
        if (/^\s*begin/i.test(text)) await connection`rollback`.catch(() => undefined)
        throw error
      } finally {
        connection.release()
      }
    },
  }
}
