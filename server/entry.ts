// What the build exports. The `serve` command starts the database, then loads this.
import { toNodeListener } from 'h3'
import { useNitroApp } from 'nitropack/runtime'
import { logFailure } from '#server/platform/log'

const nitro = useNitroApp()

export const listener = toNodeListener(nitro.h3App)

export { keepCertificate } from '#server/features/operations/https/keep-certificate'

export async function close(): Promise<void> {
  await nitro.hooks.callHook('close')
}

// A request that fails in a way nobody foresaw must not take the others down with it.
process.on('unhandledRejection', (error) => logFailure('Unhandled rejection.', error))
