<script setup lang="ts">
import { CRITICALITIES } from '#shared/choices'

defineProps<{ blank: string }>()
const criticality = defineModel<string>({ required: true })
</script>

<template>
  <ChoiceSelect
    v-model="criticality"
    :choices="CRITICALITIES"
    :label-of="(letter) => $t(`machines.criticalities.${letter}`)"
    :blank
  />
</template>
