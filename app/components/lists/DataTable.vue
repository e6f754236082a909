<script lang="ts">
import { LIMITS } from '#shared/limits'
import type { Named } from '#shared/schemas/common'

export interface Column<Row> {
  /** The name of its slot, and its sort key where it is sortable. */
  key: string
  label: string
  text?: (row: Row) => string | null | undefined
  to?: (row: Row) => string | undefined
  /** Its text is then shown as a warning. */
  alarming?: (row: Row) => boolean | undefined
  sortable?: boolean
  numeric?: boolean
  /** A wide column is hidden on a phone. */
  wide?: boolean
}
</script>

<script setup lang="ts" generic="T">
const { rows, groupOf, tickOf } = defineProps<{
  rows: T[]
  columns: Column<T>[]
  label: string
  /** The heading of a row's group. The rows of one group must follow each other. */
  groupOf?: (row: T) => string
  /** With it, each row has a box to tick. */
  tickOf?: (row: T) => Named
}>()
const slots = defineSlots<Record<string, (props: { row: T }) => unknown>>()
const sort = defineModel<string>('sort')
/** The ids of the ticked rows, which may be on other pages. */
const ticked = defineModel<string[]>('ticked', { default: () => [] })

const idsOf = (some: T[]): string[] => some.flatMap((row) => tickOf?.(row).id ?? [])
const areTicked = (some: T[]): boolean => idsOf(some).every((id) => ticked.value.includes(id))

function tick(some: T[], isTicked: boolean): void {
  const ids = idsOf(some)
  ticked.value = [...ticked.value.filter((id) => !ids.includes(id)), ...(isTicked ? ids : [])].slice(
    0,
    LIMITS.itemsPerPage,
  )
}

function direction({ key }: Column<T>): 'ascending' | 'descending' | undefined {
  if (sort.value === key) return 'ascending'
  return sort.value === `-${key}` ? 'descending' : undefined
}

function startsGroup(row: T, index: number): boolean {
  const previous = rows[index - 1]
  return groupOf !== undefined && (previous === undefined || groupOf(previous) !== groupOf(row))
}

function cellClass({ numeric, wide }: Column<T>): string[] {
  return [
    'px-3 py-2.5',
    numeric ? 'text-end whitespace-nowrap tabular-nums' : 'text-start',
    wide ? 'max-sm:hidden' : '',
  ]
}
</script>

<template>
  <div class="boxed relative overflow-x-auto" role="group" tabindex="0" :aria-label="label">
    <table class="w-full text-sm" :aria-label="label">
      <thead class="bg-elevated/50 text-highlighted">
        <tr>
          <th v-if="tickOf" scope="col" class="w-px ps-3 pe-1">
            <UCheckbox
              :model-value="areTicked(rows)"
              :aria-label="$t('bulk.selectAll')"
              @update:model-value="tick(rows, $event === true)"
            />
          </th>
          <th
            v-for="column in columns"
            :key="column.key"
            scope="col"
            class="font-semibold"
            :class="cellClass(column)"
            :aria-sort="direction(column)"
          >
            <button
              v-if="column.sortable"
              type="button"
              class="pointer-coarse:-my-2.5 -my-1 inline-flex items-center gap-1 py-1"
              @click="sort = direction(column) === 'ascending' ? `-${column.key}` : column.key"
            >
              {{ column.label }}
              <UIcon
                v-if="direction(column)"
                :name="direction(column) === 'ascending' ? 'i-lucide-arrow-up' : 'i-lucide-arrow-down'"
                class="size-3.5"
              />
            </button>
            <template v-else>{{ column.label }}</template>
          </th>
          <th v-if="slots.actions" scope="col" class="w-px">
            <span class="sr-only">{{ $t('common.actions') }}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <template v-for="(row, index) in rows" :key="index">
          <tr v-if="startsGroup(row, index)" class="border-default bg-elevated/30 border-t">
            <th
              scope="rowgroup"
              :colspan="columns.length + (tickOf ? 1 : 0) + (slots.actions ? 1 : 0)"
              class="text-muted px-3 py-1.5 text-start text-xs font-semibold"
            >
              {{ groupOf?.(row) }}
            </th>
          </tr>
          <tr class="border-default hover:bg-elevated/30 border-t">
            <td v-if="tickOf" class="ps-3 pe-1">
              <UCheckbox
                :model-value="areTicked([row])"
                :aria-label="$t('bulk.select', { name: tickOf(row).name })"
                @update:model-value="tick([row], $event === true)"
              />
            </td>
            <td
              v-for="column in columns"
              :key="column.key"
              class="wrap-break-word"
              :class="[cellClass(column), { 'text-error font-semibold': column.alarming?.(row) }]"
            >
              <slot :name="column.key" :row>
                <TextLink
                  v-if="column.to?.(row)"
                  :to="column.to(row) ?? ''"
                  :text="column.text?.(row)"
                  class="-my-2.5 block py-2.5"
                />
                <template v-else>{{ column.text?.(row) }}</template>
              </slot>
            </td>
            <td v-if="slots.actions" class="px-2">
              <div class="flex justify-end gap-1"><slot name="actions" :row /></div>
            </td>
          </tr>
        </template>
      </tbody>
    </table>
  </div>
</template>
