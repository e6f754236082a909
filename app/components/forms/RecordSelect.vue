<script setup lang="ts" generic="T extends string | string[]">
import { refDebounced } from '@vueuse/core'
import { pathText } from '#shared/locations'
import type { Named, Page } from '#shared/schemas/common'

type Option = Named & { reference?: string | null; path?: string[]; siteName?: string | null }

const { path, query, knownName, creatable } = defineProps<{
  /** The list to search, a page at a time, on the server. */
  path: NamedCollection
  query?: Query
  /** The name of the record chosen at first, where the caller has it. It saves a request. */
  knownName?: string | null
  clearable?: boolean
  /** Offers to create what a search does not find. */
  creatable?: boolean
}>()
defineEmits<{ create: [name: string] }>()
/** An id, the empty string for none, or a list of ids. */
const chosen = defineModel<T>({ required: true })

const open = ref(false)
const typed = ref('')
const search = refDebounced(typed, 150)
const list = useUncheckedQuery<Page<Option>>(
  () => (open.value ? path : undefined),
  () => ({ ...query, q: search.value, countUpTo: 1 }),
)

const offersCreation = computed(
  () => creatable && search.value === typed.value && !list.loading && list.data?.totalItems === 0,
)

const ids = computed((): string[] => [chosen.value].flat().filter((id) => id !== ''))
const names = reactive(new Map<string, string>(knownName ? ids.value.map((id) => [id, knownName]) : []))

const labelOf = (option: Option): string => pathText(option.path ?? [option.name])

watchEffect(() => list.data?.items.forEach((option) => names.set(option.id, labelOf(option))))
watch(ids, () => ids.value.filter((id) => !names.has(id)).forEach(lookUp), { immediate: true })

async function lookUp(id: string): Promise<void> {
  const record = await readUnchecked<Option>(`${path}/${id}`).catch(() => undefined)
  if (record) names.set(id, labelOf(record))
}

const selection = computed({
  get: (): string | string[] | undefined => (Array.isArray(chosen.value) ? ids.value : ids.value[0]),
  // The cast holds because the menu is `multiple` exactly when the model is a list.
  set: (value) => (chosen.value = (value ?? (Array.isArray(chosen.value) ? [] : '')) as T),
})
</script>

<template>
  <USelectMenu
    v-model="selection"
    v-model:open="open"
    v-model:search-term="typed"
    :items="
      list.data?.items.map((option) => ({
        id: option.id,
        label: labelOf(option),
        description: (option.path ? option.siteName : option.reference) ?? undefined,
      })) ?? []
    "
    role="combobox"
    value-key="id"
    ignore-filter
    :multiple="Array.isArray(chosen)"
    :clear="clearable"
    :create-item="offersCreation"
    :ui="{ content: 'min-w-60' }"
    @create="$emit('create', $event)"
  >
    <span v-if="ids.length > 0" class="truncate">{{ ids.map((id) => names.get(id) ?? '…').join(', ') }}</span>
    <span v-else class="text-muted truncate">{{ $attrs.placeholder ?? $t('common.choose') }}</span>
    <template #empty>
      {{ list.error?.message ?? (list.loading ? $t('common.loading') : $t('common.noMatch')) }}
    </template>
  </USelectMenu>
</template>
