<script lang="ts">
import { RECURRENCE_BASES, RECURRENCE_UNITS, WEEKS_OF_MONTH } from '#shared/choices'
import type { Recurrence } from '#shared/schemas/tasks'

export interface ScheduleRow extends Pick<Recurrence, 'every' | 'from'> {
  unit: Recurrence['unit'] | ''
  weekdays: number[]
  weekOfMonth: string
  firstDueDate: string
  leadDays: number
  meterName: string
  meterEvery: string
}
</script>

<script setup lang="ts">
const schedule = defineModel<ScheduleRow>({ required: true })
const format = useFormat()
const { weekOf } = useTaskWords()
const meters = useApiQuery('meters', { itemsPerPage: 200, countUpTo: 1 })
const meterList = useId()

function toggle(day: number): void {
  const { unit, weekdays } = schedule.value
  schedule.value.weekdays =
    unit !== 'week'
      ? [day]
      : weekdays.includes(day)
        ? weekdays.filter((one) => one !== day)
        : [...weekdays, day].sort()
}
</script>

<template>
  <div class="grid grid-cols-2 gap-4 *:min-w-0 sm:grid-cols-3">
    <UFormField name="recurrence" :label="$t('tasks.repeats')">
      <ChoiceSelect
        v-model="schedule.unit"
        :choices="RECURRENCE_UNITS"
        :label-of="(unit) => $t(`tasks.every.${unit}`, schedule.every || 1)"
        :blank="$t('plans.byMeterOnly')"
        @update:model-value="Object.assign(schedule, { weekdays: [], weekOfMonth: '' })"
      />
    </UFormField>
    <template v-if="schedule.unit">
      <UFormField name="recurrence.every" :label="$t(`tasks.intervals.${schedule.unit}`)"
        ><UInput v-model.number="schedule.every" type="number" min="1"
      /></UFormField>
      <UFormField v-if="schedule.unit === 'month'" :label="$t('plans.onWhichDay')">
        <ChoiceSelect
          v-model="schedule.weekOfMonth"
          :choices="WEEKS_OF_MONTH.map(String)"
          :label-of="(week) => `${weekOf(Number(week))}…`"
          :blank="$t('plans.sameDate')"
          @update:model-value="schedule.weekdays = $event ? [1] : []"
        />
      </UFormField>
      <UFormField
        v-if="schedule.unit === 'week' || schedule.weekOfMonth"
        name="recurrence.weekdays"
        class="col-span-full"
      >
        <div class="grid grid-cols-7 gap-1">
          <UButton
            v-for="day in 7"
            :key="day"
            :label="format.weekday(day, 'short')"
            :aria-pressed="schedule.weekdays.includes(day)"
            block
            class="px-0"
            :color="schedule.weekdays.includes(day) ? 'primary' : 'neutral'"
            :variant="schedule.weekdays.includes(day) ? 'solid' : 'outline'"
            @click="toggle(day)"
          />
        </div>
      </UFormField>
      <TextField
        v-model="schedule.firstDueDate"
        name="firstDueDate"
        :label="$t('history.columns.firstDueDate')"
        type="date"
      />
      <UFormField name="leadDays" :label="$t('history.columns.leadDays')"
        ><UInput v-model.number="schedule.leadDays" type="number" min="0"
      /></UFormField>
    </template>
    <UFormField name="recurrence.from" :label="$t('tasks.countedFrom')" class="max-sm:col-span-2">
      <ChoiceSelect
        v-model="schedule.from"
        :choices="RECURRENCE_BASES"
        :label-of="(base) => $t(`tasks.bases.${base}`)"
      />
    </UFormField>
    <TextField
      v-model="schedule.meterName"
      name="meter.name"
      :label="schedule.unit ? $t('plans.orMeter') : $t('meters.one')"
      :list="meterList"
    />
    <UFormField v-if="schedule.meterName" name="meter.every" :label="$t('history.columns.meterEvery')"
      ><DecimalInput v-model="schedule.meterEvery" inputmode="decimal"
    /></UFormField>
    <datalist :id="meterList">
      <option
        v-for="name in new Set(meters.data?.items.map((meter) => meter.name))"
        :key="name"
        :value="name"
      />
    </datalist>
  </div>
</template>
