import { and, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { searchForm, searchWords, type SearchWord } from '#shared/text/search-words'
import { db, runPrepared } from './client'
import { items } from './tables'

// Conditions for a search. Each looks in a text that the SQL function `searchable` has folded.

/**
 * Planning a search takes longer than running it. `once` hides the words from the planner, so that a prepared statement
 * keeps one plan, which uses the trigram index. Use `each time` where a common word has a better plan.
 */
export type Planning = 'once' | 'each time'

/** Punctuation counts as the edge of a word, which has trigrams of its own. For other scripts, the locale decides. */
const HAS_TRIGRAM = /[a-z\d]{2}.|[^a-z\d][a-z\d]|\P{ASCII}/u

const MOST_PREPARED_WORDS = 3

/**
 * Each shape of a statement stays prepared on each connection, so only the usual ones are. A search that no index helps
 * is planned each time too, since how best to read the whole table depends on its other conditions.
 */
export function planningOf(q: string): Planning {
  const words = searchWords(q).map(({ typed }) => searchForm(typed))
  const isUsual =
    words.length <= MOST_PREPARED_WORDS &&
    words.some((word) => HAS_TRIGRAM.test(word)) &&
    !/\P{ASCII}/u.test(words.join(''))
  return isUsual ? 'once' : 'each time'
}

/** Runs a statement whose words are planned as `planningOf` says. */
export async function runSearch<Row>(q: string, statement: SQL): Promise<Row[]> {
  // The caller names the type of the rows, as it would for `execute`.
  return (await (planningOf(q) === 'once' ? runPrepared(statement) : db().execute(statement))) as Row[]
}

function holds(foldedText: SQLWrapper, text: string, planning: Planning): SQL {
  const like = sql`${foldedText} like ${planning === 'once' ? sql`(select containing(${text}))` : sql`containing(${text})`}`
  // `is true` keeps a short word from the index, which would be read from end to end.
  return HAS_TRIGRAM.test(searchForm(text)) ? like : sql`(${like}) is true`
}

/** What the spellings of a word all start with. For a reference, that is the reference as it was typed. */
export function stemOf({ typed, anywhere, endings }: SearchWord): string {
  if (/\P{L}/u.test(typed)) return typed
  const [first = '', ...others] = [...anywhere, ...endings].map((form) => form.toLowerCase())
  const length = first.split('').findIndex((letter, index) => others.some((other) => other[index] !== letter))
  return length < 0 ? first : first.slice(0, length)
}

export function matchesWord(
  foldedText: SQLWrapper,
  word: SearchWord,
  planning: Planning = 'each time',
): SQL | undefined {
  const { anywhere, endings } = word
  if (endings.length === 0) return or(...anywhere.map((text) => holds(foldedText, text, planning)))
  // Only words of letters have endings, so the pattern needs no escaping.
  const pattern = [...anywhere, ...endings.map((ending) => `${ending}([^a-z]|$)`)].join('|')
  return and(
    holds(foldedText, stemOf(word), planning),
    sql`regexp_like(${foldedText} collate "C", (select search_form(${pattern})) collate "C")`,
  )
}

/** Matches rows whose folded text holds every word of `q`, in any order. */
export function matchesWords(foldedText: SQLWrapper, q: string, planning?: Planning): SQL | undefined {
  return and(...searchWords(q).map((word) => matchesWord(foldedText, word, planning)))
}

/** Folds columns as they are read, for small tables that keep no folded text. */
export function folded(...columns: SQLWrapper[]): SQL {
  return sql`searchable(concat_ws(' ', ${sql.join(columns, sql`, `)}), null)`
}

export function matchesColumns(columns: SQLWrapper[], q: string): SQL | undefined {
  return matchesWords(folded(...columns), q)
}

/** Matches rows that point at an item which a search for `q` finds. */
export function matchesItem(itemId: SQLWrapper, q: string): SQL | undefined {
  const matches = matchesWords(items.searchText, q)
  return (
    matches &&
    sql`${itemId} in (select ${items.id} from ${items} where ${items.trashId} is null and ${matches})`
  )
}
