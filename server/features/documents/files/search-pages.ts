import { sql, type SQL } from 'drizzle-orm'
import type { PageMatch } from '#shared/schemas/documents'
import { matchesWords } from '#server/platform/database/lists'
import { documentPages, documents } from '#server/platform/database/tables'

const SNIPPET_LENGTH = 180
const LEAD_IN = 50

/** True of the documents with a page that holds every word. */
export function hasPageWith(q: string): SQL {
  return sql`${documents.sha256} in (select ${documentPages.sha256} from ${documentPages} where ${matchesWords(documentPages.searchText, q)})`
}

/** A document's first page that holds the words side by side, or else at all, with the text around them. */
export function bestPage(q: string): SQL<PageMatch | null> {
  if (!q) return sql`null`
  const [firstWord] = q.split(/\s+/)
  return sql`(
    select json_build_object('page', page, 'snippet', concat(
      case when start > 1 then '…' end,
      substr(content, start, ${SNIPPET_LENGTH}::int),
      case when length(content) >= start + ${SNIPPET_LENGTH}::int then '…' end
    ))
    from (
      select ${documentPages.page}, ${documentPages.content}, ${documentPages.searchText} from ${documentPages}
      where ${documentPages.sha256} = ${documents.sha256} and ${matchesWords(documentPages.searchText, q)}
      order by ${documentPages.searchText} like containing(${q}) desc, ${documentPages.page} limit 1
    ) best,
    -- A reference typed without its punctuation is found in the second half of the search text.
    lateral (
      select coalesce(nullif(strpos(search_text, fold(${q})), 0), strpos(search_text, fold(${firstWord}))) as found
    ) hit,
    lateral (select greatest(1, found % (length(content) + 1) - ${LEAD_IN}::int) as start) excerpt
  )`
}
