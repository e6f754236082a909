import type { MergedField } from '#shared/schemas/fields'
import type { Fact } from '~/components/shell/FactList.vue'

/**
 * Turns a merged field into a labelled fact, with a remark if its value is not simply a stored one, such as a
 * default.
 */
export function useFieldFact(): (field: MergedField) => Fact {
  const { t } = useI18n()
  const format = useFormat()

  function remarkOn(field: MergedField): Pick<Fact, 'note' | 'warning'> {
    if (field.setAside !== null)
      return { note: t('values.setAside', { text: field.setAside }), warning: true }
    if (field.orphan) return { note: t('values.orphan') }
    if (field.isDefault) return { note: t('values.isDefault') }
    return field.required && field.value === null ? { note: t('values.missing'), warning: true } : {}
  }
  return (field) => ({
    label: field.name,
    value: format.field(field) || null,
    to: targetOfField(field),
    ...remarkOn(field),
  })
}
