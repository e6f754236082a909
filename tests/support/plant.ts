import { afterAll } from 'vitest'
import { Client } from './client'
import { startServer } from './server'

/** A server and a database for one test file, with its admin signed in. */
export async function openPlant(settings) {
  const server = await startServer(settings)
  afterAll(() => server.remove())
  return { server, api: await Client.signIn(server.url) }
}
