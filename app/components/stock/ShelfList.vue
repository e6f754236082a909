<script setup lang="ts">
import { LazyMovementDialog, LazyShelfDialog } from '#components'
import type { MovementType, StockLevel } from '#shared/schemas/stock'
import type { MenuEntry } from '../shell/ActionMenu.vue'

const { itemId, unit, hereId, taskId } = defineProps<{
  itemId: string
  unit: string | null
  /** The site that the user is looking at. Its shelf is listed first. */
  hereId?: string | null
  /** The task that a part which is taken here counts for. */
  taskId?: string
}>()
const { t } = useI18n()
const format = useFormat()
const open = useDialog()
const { can } = useSession()

function move(type: MovementType, { siteId, siteName, name }: StockLevel): void {
  void open(LazyMovementDialog, { type, itemId, name, unit, siteId, siteName, taskId })
}

function entriesFor(shelf: StockLevel): MenuEntry[] {
  return [
    ...(['receive', 'adjust', 'transfer'] as const).map((type) => ({
      label: t(`stock.actions.${type}`),
      onSelect: () => move(type, shelf),
    })),
    { label: t('stock.editShelf'), onSelect: () => open(LazyShelfDialog, { itemId, unit, shelf }) },
  ]
}

function hereFirst(shelves: StockLevel[]): StockLevel[] {
  return shelves.toSorted((a, b) => Number(b.siteId === hereId) - Number(a.siteId === hereId))
}
</script>

<template>
  <PagedList :source="listOf('stock', { itemId })" even-empty local>
    <template #default="{ items }">
      <p v-if="items.length === 0" class="text-muted flex flex-wrap items-center gap-x-2 text-sm">
        {{ $t('stock.notStocked') }}
        <UButton
          v-if="can('manager')"
          :label="$t('stock.editShelf')"
          variant="link"
          class="px-0"
          @click="open(LazyShelfDialog, { itemId, unit })"
        />
      </p>
      <ul v-else class="boxed-list text-sm" :aria-label="$t('stock.title')">
        <li v-for="shelf in hereFirst(items)" :key="shelf.id" class="flex items-center gap-2 py-2 ps-3 pe-2">
          <span
            class="min-w-7 shrink-0 text-lg font-semibold tabular-nums"
            :class="shelf.isLow || shelf.quantity === '0' ? 'text-error' : 'text-highlighted'"
            >{{ format.number(shelf.quantity, unit) }}</span
          >
          <div class="min-w-0 grow wrap-anywhere">
            <p class="text-highlighted">{{ shelf.siteName }}</p>
            <p class="text-muted text-xs">
              {{
                [
                  shelf.bin && `${$t('stock.bin')} ${shelf.bin}`,
                  shelf.minimum && `${$t('stock.minimum')} ${format.number(shelf.minimum, unit)}`,
                  Number(shelf.onOrder) > 0
                    ? $t('orders.onOrderCount', { quantity: format.number(shelf.onOrder, unit) })
                    : shelf.isLow && $t('stock.toReorder'),
                ]
                  .filter(Boolean)
                  .join(' · ')
              }}
            </p>
            <WaitingBadge :subject-id="itemId" :site-id="shelf.siteId" />
          </div>
          <UButton
            v-if="shelf.quantity !== '0'"
            :label="$t('stock.actions.use')"
            color="neutral"
            variant="outline"
            class="shrink-0"
            @click="move('use', shelf)"
          />
          <ActionMenu v-if="can('manager')" :subject="shelf.siteName" :entries="entriesFor(shelf)" />
        </li>
      </ul>
    </template>
  </PagedList>
</template>
