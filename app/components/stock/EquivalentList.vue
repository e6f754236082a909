<script setup lang="ts">
import { CATALOG_KINDS, itemApiPath, itemPath, type CatalogKind } from '#shared/kinds'
import type { Equivalent } from '#shared/schemas/twins'

const { item, hereId } = defineProps<{
  item: { kind: CatalogKind; id: string }
  /** The site that the user is looking at. Its shelf is named first. */
  hereId?: string | null
  editable?: boolean
}>()
const { t } = useI18n()
const format = useFormat()
const { perform } = useActions()
const path = computed(() => `${itemApiPath(item)}/equivalents` as const)
const list = useApiQuery(() => path.value)

function stockOf({ stock }: Equivalent): string[] {
  return stock
    .filter(({ quantity }) => Number(quantity) > 0)
    .toSorted((a, b) => Number(b.siteId === hereId) - Number(a.siteId === hereId))
    .map(({ quantity, unit, siteName, bin }) =>
      [
        t('equivalents.inStock', { quantity: format.number(quantity, unit), site: siteName }),
        bin && `${t('stock.bin')} ${bin}`,
      ]
        .filter(Boolean)
        .join(' · '),
    )
}
</script>

<!-- What else fits in the place of an item. With none, it shows only where one can be added. -->
<template>
  <section
    v-if="list.data?.length || editable"
    class="flex flex-col gap-2"
    :aria-label="$t('equivalents.title')"
  >
    <h3 class="section-title">{{ $t('equivalents.title') }}</h3>
    <ul v-if="list.data?.length" class="boxed-list text-sm">
      <li v-for="other in list.data" :key="other.id" class="flex items-center gap-2 py-2 ps-3 pe-2">
        <div class="min-w-0 grow wrap-anywhere">
          <NuxtLink :to="`${itemPath(other)}?tab=stock`" class="link">{{
            [other.name, other.reference].filter(Boolean).join(' · ')
          }}</NuxtLink>
          <p v-for="shelf in stockOf(other)" :key="shelf" class="text-success text-xs">{{ shelf }}</p>
          <p v-if="stockOf(other).length === 0" class="text-muted text-xs">{{ $t('stock.inTree.none') }}</p>
        </div>
        <IconButton
          v-if="editable"
          icon="i-lucide-x"
          :label="$t('common.removeNamed', { name: other.name })"
          @click="void perform(() => api.delete(`${path}/${other.id}`))"
        />
      </li>
    </ul>
    <LazyRecordSelect
      v-if="editable"
      model-value=""
      path="linkable"
      :query="{ type: [...CATALOG_KINDS] }"
      :aria-label="$t('equivalents.add')"
      :placeholder="$t('equivalents.add')"
      class="sm:w-80"
      @update:model-value="(itemId: string) => void perform(() => api.post(path, { itemId }))"
    />
  </section>
</template>
