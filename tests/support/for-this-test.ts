import { onTestFinished } from 'vitest'
import { Client } from './client'
import { newFolder, removeFolder, startServer } from './server'

// What these make is gone once the test that called them ends.

export function folder() {
  const path = newFolder()
  onTestFinished(() => removeFolder(path))
  return path
}

export async function start(settings) {
  const server = await startServer(settings)
  onTestFinished(() => (settings?.MILLWRIGHT_DATA_DIR ? server.stop() : server.remove()))
  return { server, api: await Client.signIn(server.url) }
}
