<script setup lang="ts">
import { LazyMovementDialog } from '#components'
import { itemApiPath, type CatalogKind } from '#shared/kinds'
import { Decimal } from '#shared/numbers/decimal'
import type { Item } from '#shared/schemas/items'

const { item } = defineProps<{ item: Item & { kind: CatalogKind } }>()
const { can } = useSession()
const open = useDialog()
const usageCount = useCount(() => `${itemApiPath(item)}/usages`)
const shelves = useApiQuery('stock', () => ({ itemId: item.id }))
const inStock = computed(() =>
  Decimal.sum(0, ...(shelves.data?.items.map(({ quantity }) => quantity) ?? [])).toNumber(),
)
const { t } = useI18n()
const stockTab = computed(() => ({ value: 'stock', label: t('stock.title'), count: inStock.value }))
/** An item that has a shelf opens on it. */
const isStocked = computed(() => !!shelves.data?.totalItems)
</script>

<template>
  <AttachmentTabs
    v-if="shelves.data || shelves.error"
    :entity-type="item.kind"
    :entity-id="item.id"
    :owner="{ [`${item.kind}Id`]: item.id }"
    :before="[isStocked && stockTab]"
    :after="[!isStocked && stockTab, { value: 'usages', label: $t('usages.title'), count: usageCount }]"
  >
    <template #stock>
      <div class="flex max-w-3xl flex-col gap-4">
        <ShelfList :item-id="item.id" :unit="item.unit" />
        <UButton
          v-if="can('manager')"
          :label="$t('stock.actions.receive')"
          icon="i-lucide-package-plus"
          variant="outline"
          class="self-start"
          @click="open(LazyMovementDialog, { type: 'receive', itemId: item.id, unit: item.unit })"
        />
        <EquivalentList :item :editable="can('manager')" />
        <MovementList :query="{ itemId: item.id }" :title="$t('stock.ledger')" />
      </div>
    </template>
    <template #usages><UsageList :item /></template>
  </AttachmentTabs>
</template>
