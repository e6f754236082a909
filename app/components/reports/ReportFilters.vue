<script setup lang="ts">
import { plusDays } from '#shared/tasks/schedule'
import { dayIn, localTimeZone } from '#shared/time-zones'

const PERIODS = ['days30', 'days90', 'thisYear', 'lastYear', 'custom'] as const

defineProps<{ hasPeriod: boolean }>()
const from = useUrlParam('from')
const to = useUrlParam('to')
const siteId = useUrlParam('siteId')
const locationId = useUrlParam('locationId')
const categoryId = useUrlParam('categoryId')
const machineId = useUrlParam('machineId')

const today = dayIn(localTimeZone(), new Date())
const year = Number.parseInt(today)
const DAYS_OF = {
  days30: [plusDays(today, -29), today],
  days90: [plusDays(today, -89), today],
  thisYear: [`${year}-01-01`, today],
  lastYear: [`${year - 1}-01-01`, `${year - 1}-12-31`],
  custom: [plusDays(today, -365), today],
}
const period = computed({
  get: () =>
    from.value || to.value
      ? (PERIODS.find((one) => DAYS_OF[one].join() === `${from.value},${to.value}`) ?? 'custom')
      : '',
  set(chosen) {
    const [first, last] = chosen ? DAYS_OF[chosen] : []
    changeQuery({ from: first, to: last })
  },
})
</script>

<template>
  <div class="grid grid-cols-2 gap-3 sm:flex sm:flex-wrap print:flex print:*:w-40">
    <template v-if="hasPeriod">
      <ChoiceSelect
        v-model="period"
        :choices="PERIODS"
        :label-of="(one) => $t(`reports.periods.${one}`)"
        :blank="$t('reports.periods.months12')"
        :aria-label="$t('reports.period')"
        class="sm:w-44"
        :class="{ 'col-span-2': period === 'custom' }"
      />
      <template v-if="period === 'custom'">
        <UInput v-model.lazy="from" type="date" :aria-label="$t('reports.from')" class="sm:w-40" />
        <UInput v-model.lazy="to" type="date" :aria-label="$t('reports.to')" class="sm:w-40" />
      </template>
    </template>
    <RecordSelect
      :model-value="siteId"
      path="sites"
      :aria-label="$t('sites.one')"
      :placeholder="$t('sites.all')"
      clearable
      class="sm:w-44"
      @update:model-value="changeQuery({ siteId: $event || undefined, locationId: undefined })"
    />
    <RecordSelect
      v-model="locationId"
      path="locations"
      :query="{ siteId }"
      :aria-label="$t('locations.one')"
      :placeholder="$t('locations.one')"
      clearable
      class="sm:w-44"
    />
    <RecordSelect
      v-model="categoryId"
      path="categories"
      :query="{ kind: 'machine' }"
      :aria-label="$t('categories.one')"
      :placeholder="$t('categories.one')"
      clearable
      class="sm:w-44"
    />
    <RecordSelect
      v-if="machineId"
      v-model="machineId"
      path="machines"
      :aria-label="$t('kinds.machine.one')"
      clearable
      class="sm:w-44"
    />
  </div>
</template>
