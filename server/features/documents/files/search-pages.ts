import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { searchForm, searchWords } from '#shared/text/search-words'
import { matchesWords, planningOf, stemOf } from '#server/platform/database/matching'
import { documentPages, IS_LONG_PAGE, IS_SHORT_PAGE } from '#server/platform/database/tables'

// A trigram index suits long texts badly: a page has most trigrams, so most of the pages that it gives must be read and
// refused. Pages are indexed by `word_fragments`, which tells exactly whether a page holds a word or a part of one.

const { sha256, page, content, searchText } = documentPages

/** So much of a long page is read for its excerpt. */
const EXCERPT_SOURCE_LENGTH = 30_000

function fragmentQuery(q: string): SQL {
  const words = searchWords(q).map(({ anywhere, endings }) => {
    const forms = [
      ...anywhere.map((text) => sql`fragment_query(${text}, false)`),
      ...endings.map((text) => sql`fragment_query(${text}, true)`),
    ]
    return sql`(${sql.join(forms, sql` || `)})`
  })
  // As a subquery it is hidden from the planner, which for a common word would rather cut each page into fragments.
  return sql`(select ${sql.join(words, sql` && `)})`
}

/** A query of the `sha256` and `page` of the pages that hold every word. */
export function pagesWith(q: string): SQL {
  const ways = [
    and(IS_SHORT_PAGE, sql`word_fragments(${searchText}) @@ ${fragmentQuery(q)}`),
    and(IS_LONG_PAGE, matchesWords(searchText, q, planningOf(q))),
  ]
  return sql.join(
    ways.map((way) => sql`select ${sha256}, ${page} from ${documentPages} where ${way}`),
    sql` union all `,
  )
}

/** How much a page that matches is about the words: it counts how often each stands there, and more if side by side. */
export function weightOfPage(q: string, fileSha256: SQLWrapper, number: SQLWrapper): SQL {
  const weights = searchWords(q).map((word) => {
    const stem = sql`${searchForm(stemOf(word))}::text`
    return sql`ln(2 + (octet_length(text) - octet_length(replace(text, ${stem}, ''))) / greatest(1, octet_length(${stem}))::float8)`
  })
  const sideBySide =
    weights.length > 1 ? sql`case when strpos(text, ${searchForm(q)}) > 0 then 3 else 1 end` : sql`1`
  // The text is compressed. Joining it to nothing unpacks it once, for all of its uses.
  return sql`(
    select (${sql.join(weights, sql` + `)}) * ${sideBySide}
    from (select ${searchText} || '' as text from ${documentPages} where ${sha256} = ${fileSha256} and ${page} = ${number} offset 0) unpacked)`
}

/** The text of a page or, of a long one, the part around the first word. */
export function textOfPage(q: string, fileSha256: SQLWrapper, number: SQLWrapper): SQL<string | null> {
  const [first] = searchWords(q)
  const found = sql`strpos(${searchText}, ${searchForm(first ? stemOf(first) : '')})`
  return sql`(
    select case when ${IS_SHORT_PAGE} then ${content}
      else substr(${content}, greatest(1, ${found} - ${EXCERPT_SOURCE_LENGTH / 2}::int), ${EXCERPT_SOURCE_LENGTH}::int) end
    from ${documentPages} where ${sha256} = ${fileSha256} and ${page} = ${number})`
}
