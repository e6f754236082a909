import { withQuery } from 'ufo'
import type { DropdownMenuItem } from '@nuxt/ui'

/** Menu entries that download a table as a workbook or as CSV, in the user's language. */
export function useExport(): (path: string, query?: Query, label?: string) => DropdownMenuItem[] {
  const { t, locale } = useI18n()
  const toast = useToast()

  // Fetched, not linked to: a link cannot say which language the user chose, nor show a refusal.
  async function download(path: string, query: Query): Promise<void> {
    // Where the decimal mark is a comma, Excel expects semicolons.
    const dialect = (0.5).toLocaleString(locale.value).includes(',') ? 'semicolon' : 'comma'
    const response = await fetch(withQuery(apiUrl(path), { ...withoutBlanks(query), dialect }), {
      headers: apiHeaders(),
    }).catch(() => undefined)
    if (!response?.ok) {
      const error = errorOfAnswer(await response?.json().catch(() => undefined), response?.status)
      toast.add({ title: error.message, color: 'error', icon: 'i-lucide-circle-alert' })
      return
    }
    const { parse } = await import('content-disposition')
    const href = URL.createObjectURL(await response.blob())
    const name = parse(response.headers.get('content-disposition') ?? '').parameters.filename
    Object.assign(document.createElement('a'), { href, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  }

  return (path, query = {}, label = t('exports.action')) =>
    (['xlsx', 'csv'] as const).map((format) => ({
      label: `${label} (${format === 'csv' ? 'CSV' : 'Excel'})`,
      icon: 'i-lucide-file-down',
      onSelect: () => void download(path, { ...query, format }),
    }))
}
