import { sortBy } from 'es-toolkit'
import { joinURL } from 'ufo'
import { KINDS } from '#shared/kinds'
import type { SearchResult } from '#shared/schemas/search'
import { readSummaries } from './held-db'
import { bareForm, matcherOf, searchableText } from './match-text'
import type { Findable } from './summarize'

const MOST_RESULTS = 200
const MACHINES_SHOWN = 4

/** Searches names, references, values and bins. The text inside documents is not held. */
export async function searchHeld(q: string, perGroup: number = MOST_RESULTS): Promise<SearchResult[]> {
  const summaries = await readSummaries()
  const [matches, bare] = [matcherOf(q), bareForm(q)]
  const isExact = ({ reference }: Findable): boolean => !!reference && !!bare && bareForm(reference) === bare
  const found = summaries.flatMap((summary) =>
    summary.findable.filter((one) => matches(one.text) || isExact(one)).map((one) => ({ one, summary })),
  )
  const ranked = sortBy(found, [
    ({ one }) => !isExact(one),
    ({ one }) => !(one.type in KINDS),
    ({ one }) => !matches(searchableText([one.name, one.reference])),
    ({ one }) => one.type !== 'machine',
    ({ one }) => one.name,
  ])
  const groups = Map.groupBy(ranked, ({ one }) => (one.type in KINDS ? 'item' : one.type))

  const names = new Map(
    summaries.flatMap(({ type, id, findable }) =>
      type === 'machine' ? [[id, findable[0]?.name ?? '']] : [],
    ),
  )
  const hostsOf = (itemId: string): string[] =>
    summaries.filter(({ type, itemIds }) => type === 'tree' && itemIds.includes(itemId)).map(({ id }) => id)
  return [...groups.values()]
    .flatMap((group) => group.slice(0, perGroup))
    .map(({ one: { text: _, ...result }, summary }) => {
      const hosts = result.type === 'link' ? [summary.id] : summary.id === result.id ? hostsOf(result.id) : []
      return {
        ...result,
        url: joinURL(useRuntimeConfig().app.baseURL, result.url),
        context: [...result.context, ...hosts.slice(0, MACHINES_SHOWN).flatMap((id) => names.get(id) ?? [])],
      }
    })
}
