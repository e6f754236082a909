<script setup lang="ts">
import type { Movement } from '#shared/schemas/stock'

defineProps<{ query: QueryOf<'stock/movements'>; title: string }>()
const { t } = useI18n()
const format = useFormat()
const { perform } = useActions()

const nameOf = ({ reversesId, type }: Movement): string =>
  reversesId ? t('stock.reversal') : t(`stock.movements.${type}`)
</script>

<template>
  <PagedList :source="listOf('stock/movements', query)" :per-page="15" local>
    <template #heading
      ><h2 class="section-title -mb-1">{{ title }}</h2></template
    >
    <template #default="{ items }">
      <ul class="boxed-list text-sm" :aria-label="title">
        <li v-for="movement in items" :key="movement.id" class="flex items-start gap-3 px-3 py-2">
          <div class="min-w-0 grow wrap-anywhere">
            <p>
              {{
                [
                  nameOf(movement),
                  query.orderId && movement.name,
                  movement.otherSiteName,
                  movement.note,
                  format.price(movement.price, movement.unit),
                ]
                  .filter(Boolean)
                  .join(' · ')
              }}
              <template v-if="movement.orderId && !query.orderId">
                ·
                <NuxtLink :to="`/orders/${movement.orderId}`" class="link">{{
                  $t('orders.named', { number: movement.orderNumber })
                }}</NuxtLink>
              </template>
            </p>
            <p class="text-muted text-xs">
              {{
                [movement.siteName, format.instant(movement.doneAt), movement.createdByName]
                  .filter(Boolean)
                  .join(' · ')
              }}
            </p>
          </div>
          <p class="text-end tabular-nums">
            <span class="text-highlighted block font-medium whitespace-nowrap"
              >{{ movement.delta.startsWith('-') ? '' : '+'
              }}{{ format.number(movement.delta, movement.unit) }}</span
            >
            <span class="text-muted text-xs whitespace-nowrap">{{
              $t('stock.left', { count: format.number(movement.balance, movement.unit) })
            }}</span>
          </p>
          <ActionMenu
            :subject="`${nameOf(movement)}, ${format.instant(movement.doneAt)}`"
            :entries="[
              {
                label: $t('stock.reverse'),
                icon: 'i-lucide-undo-2',
                disabled: !movement.reversible,
                onSelect: () =>
                  perform(
                    () => api.post(`stock/movements/${movement.id}/reverse`),
                    $t('history.actions.reverse'),
                  ),
              },
            ]"
          />
        </li>
      </ul> </template
  ></PagedList>
</template>
