import type { Named } from '../schemas/common'
import { foldText } from './fold-text'

/** An @ that starts a word, which that of an e-mail address does not. */
const MENTION_SIGN = /(?<![\p{L}\p{N}])@/u
const WORD_GOES_ON = /^-?[\p{L}\p{N}]/u

/**
 * The ids of the people that a text names after an @, whatever the case and the accents. The longest whole name wins.
 * A first name is enough if only one person has it.
 */
export function findMentions(text: string, people: Named[]): string[] {
  const names = people.map(({ id, name }) => ({ id, name: foldText(name) }))
  const mentioned = text
    .split(MENTION_SIGN)
    .slice(1)
    .map(foldText)
    .flatMap((rest) => {
      const begins = (name: string): boolean =>
        name !== '' && rest.startsWith(name) && !WORD_GOES_ON.test(rest.slice(name.length))
      const whole = names.filter(({ name }) => begins(name))
      const longest = Math.max(...whole.map(({ name }) => name.length))
      if (whole.length > 0) return whole.filter(({ name }) => name.length === longest)
      const byFirstName = names.filter(({ name }) => begins(name.split(' ')[0] ?? ''))
      return byFirstName.length === 1 ? byFirstName : []
    })
  return [...new Set(mentioned.map(({ id }) => id))]
}
