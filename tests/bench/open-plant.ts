import postgres from 'postgres'
import { Client } from '../support/client'
import { startServer } from '../support/server'
import { A_YEAR, agePlant } from './age-plant'
import { createFields, fillPlainTables, importParts, partsOf } from './catalog'
import { randomFrom } from './words'

const SITES = 3
const USERS = 20

/** A server, on an external database if one is given, and a connection to its database. */
export async function openServer(database) {
  const settings = { MILLWRIGHT_MAX_UPLOAD_MB: '2000', MILLWRIGHT_BACKUP_SCHEDULE: 'off' }
  if (database) {
    settings.DATABASE_URL = await database.newDatabase()
    // The generator turns triggers off, which only a superuser may.
    await database.administer(
      'postgres:/postgres',
      `alter role ${new URL(settings.DATABASE_URL).username} superuser`,
    )
  }
  const server = await startServer(settings)
  const sql = postgres(server.databaseUrl(), { onnotice: () => {} })
  server.beforeRemoval(() => sql.end())
  return { server, sql, api: await Client.signIn(server.url) }
}

/** Makes a plant of some years. `afterImport` runs as soon as its parts are in, before anything else is. */
export async function openAgedPlant(database, years, afterImport) {
  const { server, sql, api } = await openServer(database)
  const random = randomFrom(years)
  const sites = await Promise.all(
    Array.from({ length: SITES }, (_, n) => api.site({ name: `Works ${n + 1}` })),
  )
  const users = [api]
  for (let n = 1; n < USERS; n++) users.push(await api.newUser('viewer', { name: `Fitter ${n}` }))
  const limited = await api.newUser('manager', { name: 'Manager of one site', siteIds: [sites[0].id] })
  const plant = {
    ...{ server, sql, api, limited, site: sites[0], ...(await createFields(api)) },
    siteIds: sites.map(({ id }) => id),
    userIds: [...users, limited].map(({ user }) => user.id),
  }

  const parts = partsOf(random, A_YEAR.parts * years)
  await fillPlainTables(sql, parts)
  const added = await importParts(api, sql, parts)
  await afterImport?.(plant, added)
  return agePlant(sql, plant, years, random)
}
