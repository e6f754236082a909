<script setup lang="ts">
import type { CommandPaletteGroup, CommandPaletteItem } from '@nuxt/ui'
import { refDebounced } from '@vueuse/core'
import { withoutBase, withQuery } from 'ufo'
import { ITEM_KINDS, KINDS } from '#shared/kinds'
import type { SearchResult } from '#shared/schemas/search'

const ICONS: Record<SearchResult['type'], string> = {
  ...KIND_ICONS,
  location: 'i-lucide-map-pinned',
  link: 'i-lucide-list-tree',
  document: 'i-lucide-file-text',
  task: 'i-lucide-clipboard-check',
  plan: 'i-lucide-calendar-sync',
  comment: 'i-lucide-message-square',
}
/** The pages that list all the results of a type. */
const LISTS: Partial<Record<SearchResult['type'], string>> = {
  ...Object.fromEntries(ITEM_KINDS.map((kind) => [kind, `/${KINDS[kind].collection}`])),
  document: '/documents',
  task: '/tasks?status=any',
  comment: '/comments?status=any',
}
const PLACES_SHOWN = 3
const PER_GROUP = 6

const { firstText = '' } = defineProps<{ firstText?: string }>()
const emit = defineEmits<{ close: [] }>()
const { t } = useI18n()
const { baseURL } = useRuntimeConfig().app
const typed = ref(firstText)
const q = refDebounced(typed, 120)
const list = useApiQuery(
  () => (q.value.trim() ? 'search' : undefined),
  () => ({ q: q.value.slice(0, 200), perGroup: PER_GROUP }),
)

function describe({ type, context, snippet, page }: SearchResult): string {
  const places = context.slice(0, PLACES_SHOWN).join(', ') + (context.length > PLACES_SHOWN ? '…' : '')
  const isInstalled = context.length > 0 && ['composant', 'piece', 'product', 'link'].includes(type)
  return [
    page && `${t('viewer.page')} ${page}`,
    snippet,
    isInstalled ? t('search.installedIn', { places }) : places,
  ]
    .filter(Boolean)
    .join(' · ')
}

async function go(path: string): Promise<void> {
  emit('close')
  await navigateTo(path)
}

function entryOf(result: SearchResult): CommandPaletteItem {
  const { id, name, reference, type, url, page } = result
  return {
    id,
    label: name,
    suffix: reference ?? undefined,
    description: describe(result),
    icon: ICONS[type],
    onSelect: () => go(withQuery(withoutBase(url, baseURL), page ? { docWords: q.value } : {})),
  }
}

/** The four kinds of items share one group of the server, so each may have more when that group is full. */
function entryForMore(type: SearchResult['type'], results: SearchResult[]): CommandPaletteItem[] {
  const fellows = results.filter((result) => result.type === type || (result.type in KINDS && type in KINDS))
  const path = LISTS[type]
  if (!path || fellows.length < PER_GROUP || results[0]?.near) return []
  return [
    {
      label: t('search.showAll'),
      icon: 'i-lucide-arrow-right',
      onSelect: () => go(withQuery(path, { q: q.value })),
    },
  ]
}

/** In the server's order, so that an exact reference stays the first line. */
const groups = computed((): CommandPaletteGroup<CommandPaletteItem>[] => {
  const results = list.data?.items ?? []
  return [...new Set(results.map(({ type }) => type))].map((type) => ({
    id: type,
    label: [
      results[0]?.near && t('search.near'),
      type in KIND_ICONS ? t(`kinds.${type}.many`) : t(`search.groups.${type}`),
    ]
      .filter(Boolean)
      .join(' · '),
    ignoreFilter: true,
    items: [...results.filter((result) => result.type === type).map(entryOf), ...entryForMore(type, results)],
  }))
})
</script>

<template>
  <UModal
    open
    :title="$t('search.everything')"
    :transition="false"
    :ui="{ content: 'top-2 max-w-2xl translate-y-0 sm:top-20' }"
    @update:open="emit('close')"
  >
    <template #content>
      <UCommandPalette
        v-model:search-term="typed"
        :groups
        :loading="list.loading"
        :placeholder="$t('search.placeholder')"
        close
        class="max-h-[min(36rem,85svh)]"
        :ui="{
          itemLabel: 'whitespace-normal wrap-anywhere',
          itemLabelSuffix: 'inline-block',
          itemDescription: 'line-clamp-2 whitespace-normal',
        }"
        @update:open="emit('close')"
      >
        <template #item-description="{ item }">
          <FoundText :text="item.description ?? ''" :words="q" />
        </template>
        <template #empty>{{
          list.error?.message ?? (list.data ? $t('common.noMatch') : $t('search.hint'))
        }}</template>
      </UCommandPalette>
    </template>
  </UModal>
</template>
