import { getRequestHeader, type H3Event } from 'h3'
import type { Language } from '#shared/messages/problem'
import { DEFAULT_LANGUAGE, languages } from '#server/platform/translate'

/** The first language of `Accept-Language` that Millwright speaks. Clients list theirs by preference. */
export function languageOf(event: H3Event): Language {
  const tags = (getRequestHeader(event, 'accept-language') ?? '').toLowerCase().split(',')
  const spoken = tags.flatMap((tag) =>
    languages().filter((language) => tag.trim().split(/[-;]/)[0] === language),
  )
  return spoken[0] ?? DEFAULT_LANGUAGE
}
