import { expect } from 'vitest'
import { TERMS } from './catalog'
import { getter, interleave, reportLatency, reportRatio } from './measure'

const VALUES = ['bore', 'finish', 'sealed', 'checked', 'note']

/** Reads that have a baseline. Each side is brought to one shape, so that the two can be compared. */
function comparedReads(api, sql, plant) {
  const get = getter(api)
  const list = (query, condition) => ({
    app: () => get(`pieces?${query}`),
    baseline: () =>
      Promise.all([
        sql`select * from plain.pieces where ${condition()} order by name, id limit 50`,
        sql`select count(*)::int from plain.pieces where ${condition()}`,
      ]),
    ofApp: ({ items, totalItems }) => [items.map(({ id }) => id), totalItems],
    ofBaseline: ([rows, [{ count }]]) => [rows.map(({ id }) => id), count],
  })
  const search = (term) =>
    list(`q=${term}`, () => sql`name ilike ${`%${term}%`} or reference ilike ${`%${term}%`}`)
  const range = `field.${plant.bore.id}`
  return [
    { name: 'search, common term', target: 1.2, ...search(TERMS.common) },
    { name: 'search, rare term', target: 2, ...search(TERMS.rare) },
    {
      name: 'numeric field range',
      target: 2,
      ...list(`${range}.min=20&${range}.max=39.9`, () => sql`bore between ${20} and ${39.9}`),
    },
    { name: 'structure of 500 links', target: 3, ...structure(get, sql, plant.bigMachineId) },
    { name: 'the same, compact', target: 3, ...compactStructure(get, sql, plant) },
  ]
}

function structure(get, sql, id) {
  const text = (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : String(value))
  return {
    app: () => get(`machines/${id}/structure`),
    async baseline() {
      await sql`select * from plain.machines where id = ${id}`
      const links = await sql`select * from plain.links where machine_id = ${id} order by position`
      const items = await sql`select * from plain.pieces where id = any(${links.map((link) => link.item_id)})`
      return { links, items }
    },
    ofApp: ({ componentLinks, pieceLinks }) => [
      componentLinks.map((link) => link.id),
      pieceLinks.map(({ id, piece, contextCustomFields }) =>
        [id, piece.name].concat([...piece.customFields, ...contextCustomFields].map(({ value }) => value)),
      ),
    ],
    ofBaseline: ({ links, items }) => [
      links.filter((link) => !link.parent_id).map((link) => link.id),
      links
        .filter((link) => link.parent_id)
        .map((link) => {
          const item = items.find((one) => one.id === link.item_id)
          return [link.id, item.name, ...VALUES.map((key) => text(item[key])), link.torque]
        }),
    ],
  }
}

function compactStructure(get, sql, plant) {
  return {
    ...structure(get, sql, plant.bigMachineId),
    app: () => get(`machines/${plant.bigMachineId}/compact-structure`),
    ofApp: ({ links, items }) => [
      links.filter((link) => !link.parentLinkId).map((link) => link.id),
      links
        .filter((link) => link.parentLinkId)
        .map((link) => {
          const { name, values } = items.find((one) => one.id === link.itemId)
          return [link.id, name, ...VALUES.map((key) => values[plant[key].id]), link.values[plant.torque.id]]
        }),
    ],
  }
}

/** Gives the median of each read, by name. */
export async function compareReads(api, sql, plant, rounds) {
  const medians = {}
  for (const { name, target, app, baseline, ofApp, ofBaseline } of comparedReads(api, sql, plant)) {
    const answer = (await app()).json()
    expect(ofApp(answer)).toEqual(ofBaseline(await baseline()))
    const stats = await interleave([app, baseline], { rounds })
    reportRatio(answer.totalItems ? `${name}, ${answer.totalItems} hits` : name, stats, target)
    medians[name] = stats[0].median
  }
  return medians
}

export async function timeOtherReads(api, plant, rounds) {
  const { totalItems } = await api.get('pieces')
  const reads = {
    'first page': 'pieces',
    'two-letter search': `pieces?q=${TERMS.short}`,
    'a term in a tenth of the catalog': `pieces?q=${TERMS.tenth}`,
    'last page': `pieces?page=${Math.ceil(totalItems / 50)}`,
    'middle page': `pieces?page=${Math.ceil(totalItems / 100)}`,
    'sort by a number field': `pieces?sort=field.${plant.bore.id}`,
    'sort by a date field': `pieces?sort=field.${plant.checked.id}`,
    'sort by a text field': `pieces?sort=field.${plant.note.id}`,
    'first page, as the screens count it': 'pieces?countUpTo=501',
  }
  for (const [name, path] of Object.entries(reads)) {
    expect((await api.get(path)).items.length, name).toBeGreaterThan(0)
    reportLatency(name, ...(await interleave([() => getter(api)(path)], { rounds })))
  }
}
