import { expect } from 'vitest'
import { foldText } from '#shared/text/fold-text'
import { getter, interleave, reportSpread, statsOf } from './measure'

const SEARCHES = 200
/** Enough for each connection to have prepared the usual statements, as on a server in use. */
const WARM_UP = 320
const ROUNDS = 3
const ROWS_DRAWN = 300

const wordsIn = (text) => text.match(/\p{L}{4,}/gu) ?? []
const referencesIn = (text) => text.match(/\w+[-.]\d{4}[\w.-]*\w/g) ?? []
const shortWordsIn = (text) => text.split(' ').filter((word) => word.length === 2)

function misspell(word, { below }) {
  const at = 1 + below(word.length - 2)
  return word.slice(0, at) + (below(2) ? word[at + 1] + word[at] : word[at + 1]) + word.slice(at + 2)
}

/** Each makes a search from a text of the plant, or nothing if the text does not lend itself to it. */
const KINDS = {
  word: (text, { pick }) => pick(wordsIn(text)),
  prefix: (text, { pick, below }) => pick([...wordsIn(text), ...referencesIn(text)])?.slice(0, 3 + below(4)),
  reference: (text, { pick }) => pick(referencesIn(text)),
  'bare reference': (text, { pick }) => pick(referencesIn(text))?.replace(/[-.]/g, '').toLowerCase(),
  'two characters': (text, { pick }) => pick(shortWordsIn(text)),
  'several words'(text, { below }) {
    const words = foldText(text).split(' ')
    const start = below(Math.max(1, words.length - 3))
    return words.slice(start, start + 2 + below(2)).join(' ')
  },
  typo(text, random) {
    const word = random.pick(wordsIn(text).filter(({ length }) => length > 5))
    return word && misspell(word, random)
  },
  'no hit': (_, { pick }) => Array.from({ length: 7 }, () => pick('aeiouybcdfgkqvwxz')).join(''),
}

export const CATALOG_TEXTS = [['plain.pieces', `name || ' ' || coalesce(reference, '')`]]
export const ALL_TEXTS = [
  ...CATALOG_TEXTS,
  ['tasks', `title || ' ' || description`],
  ['comments', 'content'],
  ['document_pages', 'content'],
]

/** As many searches of each kind, drawn in turn from the texts of each table. The first ones are for warming up. */
export async function drawSearches(sql, sources, random) {
  const texts = []
  for (const [table, text] of sources)
    texts.push(
      await sql.unsafe(
        `select ${text} as text from ${table} order by hashtextextended(ctid::text, ${random.below(1e9)}) limit ${ROWS_DRAWN}`,
      ),
    )
  const kinds = Object.keys(KINDS)
  return Array.from({ length: WARM_UP + SEARCHES }, (_, n) => {
    const kind = kinds[n % kinds.length]
    let q
    while (!q) q = KINDS[kind](random.pick(random.pick(texts)).text, random)
    return { kind, q }
  })
}

/** Times each way of searching, in turns. A search counts for the median of its rounds. */
async function timeSearches(searches, ways, warmed = ways.length) {
  for (const { q } of searches.slice(0, WARM_UP)) for (const way of ways.slice(0, warmed)) await way(q)
  const timed = []
  for (const search of searches.slice(WARM_UP)) {
    const stats = await interleave(
      ways.map((way) => () => way(search.q)),
      { rounds: ROUNDS, warmUp: 0 },
    )
    timed.push({ ...search, times: stats.map(({ median }) => median) })
  }
  return ways.map((_, index) => ({
    ...statsOf(timed.map(({ times }) => times[index])),
    slowest: timed
      .toSorted((a, b) => b.times[index] - a.times[index])
      .slice(0, 4)
      .map(({ q }) => q),
    byKind: Object.entries(Object.groupBy(timed, ({ kind }) => kind)).map(([kind, some]) => [
      kind,
      statsOf(some.map(({ times }) => times[index])).median,
    ]),
  }))
}

/** The baseline looks for each word, as typed, in the name or the reference. It gives the first page and the count. */
export function searchPlainly(sql, q) {
  const matches = () =>
    q
      .split(' ')
      .map((word) => sql`(name ilike ${`%${word}%`} or reference ilike ${`%${word}%`})`)
      .reduce((all, one) => sql`${all} and ${one}`)
  return Promise.all([
    sql`select * from plain.pieces where reference is not null and ${matches()} order by name, id limit 50`,
    sql`select count(*)::int from plain.pieces where reference is not null and ${matches()}`,
  ])
}

export async function compareCatalogSearches(name, { api, sql }, searches) {
  const search = (q) => getter(api)(`pieces?q=${encodeURIComponent(q)}`)
  const [app, baseline] = await timeSearches(searches, [search, (q) => searchPlainly(sql, q)])
  reportSpread(`${name}: bare SQL`, baseline)
  reportSpread(name, app, { median: [baseline.median, 1.3], p95: [baseline.p95, 1] })

  // Millwright also finds what differs by accents, punctuation or number, so it may have more hits, but never fewer.
  for (const { q } of searches.slice(-40)) {
    const [, [{ count }]] = await searchPlainly(sql, q)
    expect((await search(q)).json().totalItems, q).toBeGreaterThanOrEqual(count)
  }
}

export async function timeSearchEverything(old, young, searches) {
  const search = (api, query) => (q) => getter(api)(`search?q=${encodeURIComponent(q)}&${query}`)
  const [byId, quick, limited, inYoung, exact] = await timeSearches(
    searches,
    [
      () => getter(old.api)(`pieces/${old.pieceId}`),
      search(old.api, 'perGroup=6'),
      search(old.limited, 'perGroup=6'),
      search(young.api, 'perGroup=6'),
      search(old.api, ''),
    ],
    4,
  )
  reportSpread('read by id', byId)
  reportSpread('Search everything', quick, { p95: [byId.p95, 5] })
  reportSpread('the same, limited to a site', limited, { p95: [byId.p95, 5] })
  reportSpread('the same, in the one-year plant', inYoung)
  reportSpread('the same, 50 results and an exact count', exact)
}
