import type { Language } from './problem'

const FORMS: Intl.LDMLPluralRule[] = ['zero', 'one', 'two', 'few', 'many', 'other']

type PluralRule = (count: number, written: number) => number

/** Chooses among the forms of a message, which stand between bars in the order of `FORMS`. The last serves for the rest. */
export function pluralRulesOf(languages: Language[]): Record<Language, PluralRule> {
  function ruleOf(language: Language): PluralRule {
    const rules = new Intl.PluralRules(language)
    const forms = FORMS.filter((form) => rules.resolvedOptions().pluralCategories.includes(form))
    return (count, written) => Math.min(forms.indexOf(rules.select(count)), written - 1)
  }
  return Object.fromEntries(languages.map((language) => [language, ruleOf(language)]))
}
