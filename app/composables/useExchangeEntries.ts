import type { DropdownMenuItem } from '@nuxt/ui'
import type { WorkKind } from '#shared/choices'

/** The menu of a list of tasks or plans: import them, or export them as filtered. */
export function useExchangeEntries(): (kind: WorkKind, query: Query) => DropdownMenuItem[] {
  const { t } = useI18n()
  const { can } = useSession()
  const exportEntries = useExport()
  return (kind, query) => [
    ...(can('manager')
      ? [
          {
            label: t('home.steps.import.action'),
            icon: 'i-lucide-file-up',
            to: { path: '/imports', query: { kind } },
          },
        ]
      : []),
    ...exportEntries(`${kind}s/export`, query),
  ]
}
