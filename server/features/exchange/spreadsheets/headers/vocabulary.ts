import de from './vocabulary/de.json'
import en from './vocabulary/en.json'
import es from './vocabulary/es.json'
import fr from './vocabulary/fr.json'
import id from './vocabulary/id.json'
import it from './vocabulary/it.json'
import maximo from './vocabulary/maximo.json'
import nl from './vocabulary/nl.json'
import otherProducts from './vocabulary/other-products.json'
import pl from './vocabulary/pl.json'
import pt from './vocabulary/pt.json'
import ru from './vocabulary/ru.json'
import sap from './vocabulary/sap.json'
import zh from './vocabulary/zh.json'

/** What a word of a header can stand for, in any language. */
export type Concept = Exclude<keyof typeof en, `${string} ${string}`> | 'functional'

/**
 * Each file lists, under one concept or several, the words and phrases that stand for them, in lower case and
 * without accents. A star stands for any ending. A word that two languages share is listed in one file only.
 */
export const VOCABULARIES: Record<string, string>[] = [
  en,
  fr,
  de,
  es,
  pt,
  it,
  nl,
  pl,
  id,
  ru,
  zh,
  sap,
  maximo,
  otherProducts,
]

export const CONCEPTS_OF = new Map(
  VOCABULARIES.flatMap((vocabulary) =>
    Object.entries(vocabulary).flatMap(([concepts, words]) =>
      // A test checks that the files name no other concept.
      words.split(', ').map((word) => [word, concepts.split(' ') as Concept[]] as const),
    ),
  ),
)
