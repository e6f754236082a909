import { afterAll } from 'vitest'
import { Client } from './client'
import { startServer } from './server'
import { SharedServer } from './shared-server'

// A worker runs one test file after another, and keeps this module. The server stops when the worker does.
const shared = new SharedServer()
let isSharedTaken = false

/**
 * An empty plant for one test file, with its admin signed in. It runs on the worker's server, unless the file already
 * has that one or gives settings. A file that alters the schema gives `{}`.
 */
export async function openPlant(settings) {
  const isShared = !settings && !isSharedTaken
  isSharedTaken ||= isShared
  const server = isShared ? await shared.emptied() : await startServer(settings)
  afterAll(() => (isShared ? (isSharedTaken = false) : server.remove()))
  return { server, api: await Client.signIn(server.url) }
}
