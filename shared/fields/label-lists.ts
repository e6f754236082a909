// A multiple choice is stored, exported and shown in history as one text: `Steel; Brass`. A label that could be misread
// there stands in quotes, as in CSV. Only the API's answers give it as an array.

/** One label of such a text, with its quotes. PostgreSQL reads this pattern too. */
export const LISTED_LABEL = String.raw`"(?:[^"]|"")*"(?=\s*(?:;|$))|[^;\s][^;]*`

export function quoteLabel(label: string): string {
  return /^"|;/.test(label) ? `"${label.replaceAll('"', '""')}"` : label
}

export function joinLabels(labels: readonly string[]): string {
  return labels.map(quoteLabel).join('; ')
}

export function splitLabels(text: string): string[] {
  return (text.match(new RegExp(LISTED_LABEL, 'g')) ?? []).map(
    (listed) => /^"((?:[^"]|"")*)"$/.exec(listed)?.[1]?.replaceAll('""', '"') ?? listed.trim(),
  )
}

/** The one text that stands for a value of any type. */
export function valueText(value: string | readonly string[]): string {
  return typeof value === 'string' ? value : joinLabels(value)
}
