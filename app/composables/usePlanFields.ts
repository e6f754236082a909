import { itemApiPath } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'
import type { Plan } from '#shared/schemas/plans'

/** The fields that a plan's steps can show or take limits from: those of its catalog item, or else of its machines. */
export function usePlanFields(
  plan: () => Pick<Plan, 'itemKind' | 'itemId' | 'categoryId'>,
): ComputedRef<CustomField[]> {
  const item = useApiQuery(() => {
    const { itemKind: kind, itemId: id } = plan()
    return kind && id ? itemApiPath({ kind, id }) : undefined
  })
  const { plain, context } = useFieldsOf(() =>
    plan().itemKind ? item.data : { kind: 'machine', categoryId: plan().categoryId },
  )
  return computed(() => [...context.value, ...plain.value])
}
