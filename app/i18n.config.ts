import { uiLocales } from '#build/ui-locales'
import { pluralRulesOf } from '#shared/messages/plurals'

export default defineI18nConfig(() => ({ pluralRules: pluralRulesOf(Object.keys(uiLocales)) }))
