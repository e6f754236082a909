import { createHash, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { Client, formOf } from './client'
import { fileOf, noise } from './files'
import { postmaster, runCommand, startServer } from './server'
import { importForm } from './sheets'

const IMPORT_ROWS = 1500

/** A plant that is written to without pause while its server or its database is killed. */
export async function openCrashPlant() {
  let server = await startServer()
  let api = await Client.signIn(server.url)
  const category = await api.category('piece')
  const fields = [await api.field(category), await api.field(category)]
  const site = await api.site()
  const acknowledged = { saves: [], uploads: [], imports: [] }

  const writers = {
    async saves(tag) {
      await api.item('piece', {
        name: tag,
        categoryId: category.id,
        values: Object.fromEntries(fields.map(({ id }) => [id, tag])),
      })
    },
    async uploads(tag) {
      const files = [noise(200_000), noise(100)].map((bytes) =>
        fileOf(createHash('sha256').update(bytes).digest('hex'), bytes),
      )
      await api.post('comments', formOf({ content: tag, entityType: 'site', entityId: site.id, files }))
    },
    async imports(tag, started) {
      const rows = Array.from({ length: IMPORT_ROWS }, (_, row) => `${tag},${tag}-${row},${row}`)
      const { id } = await api.post(
        'imports',
        importForm(`Name,Reference,Price\n${rows.join('\n')}`, { kind: 'product' }),
      )
      started()
      if ((await api.post(`imports/${id}/commit`)).status !== 'committed') throw new Error('Not acknowledged')
    },
  }

  const isHealthy = () =>
    new Client(server.url).send('GET', 'health').then(
      ({ status }) => status === 200,
      () => false,
    )

  return {
    acknowledged,

    /** Kills the victim `delayMs` after an import began to commit, and waits until all answers again. */
    async crash(victim, delayMs) {
      let isUp = true
      const { promise: committing, resolve } = Promise.withResolvers()
      const writing = Object.entries(writers).map(async ([kind, write]) => {
        while (isUp) {
          const tag = randomUUID()
          await write(tag, resolve).then(
            () => acknowledged[kind].push(tag),
            () => {},
          )
          await sleep(40)
        }
      })
      await committing
      await sleep(delayMs)

      if (victim !== 'server') process.kill(postmaster(server.dataDir).pid, 'SIGKILL')
      if (victim !== 'database') await server.stop('SIGKILL')
      isUp = false
      await Promise.all(writing)
      if (victim !== 'database') server = await startServer({ MILLWRIGHT_DATA_DIR: server.dataDir })
      else while (!/The database stopped/.test(server.takeOutput())) await sleep(100)
      while (!(await isHealthy())) await sleep(100)
      api = new Client(server.url, api.headers)
    },

    /** What was acknowledged and is gone, and what shows in part. All of it should be empty. */
    async audit() {
      const sizes = {
        saves: [
          2,
          `select name as tag, count(field_values.id)::int from items left join field_values on item_id = items.id where kind = 'piece' group by 1`,
        ],
        uploads: [
          2,
          `select content as tag, count(documents.id)::int from comments left join documents on comment_id = comments.id and filename = sha256 group by 1`,
        ],
        imports: [
          IMPORT_ROWS,
          `select name as tag, count(*)::int from items where kind = 'product' group by 1`,
        ],
      }
      const faults = []
      for (const [kind, [whole, query]] of Object.entries(sizes)) {
        const stored = new Map((await server.query(query)).map(({ tag, count }) => [tag, count]))
        faults.push(
          ...acknowledged[kind].filter((tag) => !stored.has(tag)).map((tag) => `lost: ${kind} ${tag}`),
        )
        faults.push(
          ...[...stored].filter(([, count]) => count !== whole).map(([tag]) => `half done: ${kind} ${tag}`),
        )
      }
      return faults
    },

    check: () => runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir }),
    remove: () => server.remove(),
  }
}
