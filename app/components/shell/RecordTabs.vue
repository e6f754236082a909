<script setup lang="ts">
export interface RecordTab {
  value: string
  label: string
  count?: number
}

const { tabs } = defineProps<{ tabs: (RecordTab | false)[] }>()
const format = useFormat()
const shown = computed(() => tabs.filter((tab) => tab !== false))
const asked = useUrlParam('tab', '', 'push')
const current = computed(
  () => (shown.value.find(({ value }) => value === asked.value) ?? shown.value[0])?.value,
)
const items = computed(() =>
  shown.value.map(({ value, label, count }) => ({
    value,
    label,
    slot: value,
    badge: count ? format.count(count) : undefined,
  })),
)

/** The search and the order of a list stay behind on its tab. */
function choose(value: string): void {
  asked.value = value === shown.value[0]?.value ? '' : value
  changeQuery({ listQ: undefined, listSort: undefined })
}

const root = useTemplateRef<ComponentPublicInstance>('root')

/** Centres the open tab in a row too wide for the screen. `scrollIntoView` would scroll the page as well. */
function revealOpenTab(): void {
  const element: HTMLElement | undefined = root.value?.$el
  const row = element?.querySelector('[role=tablist]')
  const tab = row?.querySelector<HTMLElement>('[aria-selected=true]')
  if (row && tab) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2
}
onMounted(revealOpenTab)
// Counts arrive later, and their badges push the tabs along.
watch(() => JSON.stringify([current.value, items.value]), revealOpenTab, { flush: 'post' })
</script>

<!-- Each tab's content is the slot of its name, and is mounted only while it shows. -->
<template>
  <UTabs
    ref="root"
    :model-value="current"
    :items
    variant="link"
    activation-mode="manual"
    :ui="{
      root: 'gap-4 items-stretch',
      list: 'overflow-x-auto overflow-y-hidden px-0',
      trigger: 'shrink-0',
      indicator: 'bottom-0',
      content: 'flex flex-col gap-4 empty:hidden [&[hidden]]:hidden',
    }"
    @update:model-value="choose(String($event))"
  >
    <template v-for="{ value } in shown" #[value]>
      <slot :name="value" />
    </template>
  </UTabs>
</template>
