import { expect } from 'vitest'

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 })

/** Waits until every event has become its notices and deliveries. */
export const followed = (server) =>
  eventually(() =>
    server.query(`select from events where position > coalesce((select position from event_cursor), 0)`),
  ).toEqual([])

export const noticesOf = async (client) => (await client.get('notifications')).items
export const kindsOf = async (client) => (await noticesOf(client)).map(({ kind }) => kind).sort()
