<script setup lang="ts">
import { METER_RESETS } from '#shared/choices'

const reset = defineModel<(typeof METER_RESETS)[number] | ''>({ required: true })
</script>

<template>
  <UFormField name="reset" :label="$t('meters.wentBack')">
    <ChoiceSelect
      v-model="reset"
      :choices="METER_RESETS"
      :label-of="(one) => $t(`meters.resets.${one}`)"
      :blank="$t('common.no')"
    />
  </UFormField>
</template>
