export default defineI18nConfig(() => ({
  // French keeps the singular for zero.
  pluralRules: { fr: (count: number): number => (count > 1 ? 1 : 0) },
}))
