<script setup lang="ts">
import { LIMITS } from '#shared/limits'

const chosen = defineModel<string[]>({ required: true })
const q = ref('')
const machines = useApiQuery('machines', () => ({ q: q.value, itemsPerPage: LIMITS.itemsPerPage }))
const shown = computed(() => machines.data?.items ?? [])

function set(ids: string[], isChosen: boolean): void {
  chosen.value = [...chosen.value.filter((id) => !ids.includes(id)), ...(isChosen ? ids : [])]
}
</script>

<template>
  <div class="boxed flex flex-col gap-2 p-2">
    <SearchInput v-model="q" :label="$t('plans.findMachines')" class="sm:w-full" />
    <div class="flex justify-between gap-2 px-1">
      <UCheckbox
        v-if="shown.length > 1"
        :model-value="shown.every(({ id }) => chosen.includes(id))"
        :label="$t('plans.chooseShown', { n: shown.length })"
        :aria-label="$t('plans.chooseShown', { n: shown.length })"
        @update:model-value="
          set(
            shown.map(({ id }) => id),
            $event === true,
          )
        "
      />
      <span class="text-muted text-sm">{{ $t('bulk.selected', chosen.length) }}</span>
    </div>
    <div class="border-default grid max-h-40 gap-2 overflow-y-auto border-t px-1 pt-2 pb-1 sm:grid-cols-2">
      <UCheckbox
        v-for="{ id, name } in shown"
        :key="id"
        :model-value="chosen.includes(id)"
        :label="name"
        @update:model-value="set([id], $event === true)"
      />
    </div>
  </div>
</template>
