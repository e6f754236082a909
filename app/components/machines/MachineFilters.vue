<script setup lang="ts">
const criticality = useUrlParam('criticality')
const retired = useUrlParam('retired')
</script>

<template>
  <UFormField :label="$t('machines.criticality')">
    <CriticalitySelect v-model="criticality" :blank="$t('machines.anyCriticality')" />
  </UFormField>
  <UFormField :label="$t('machines.shown')">
    <ChoiceSelect
      v-model="retired"
      :choices="['true', 'any']"
      :label-of="(choice) => $t(`machines.retiredChoices.${choice}`)"
      :blank="$t('machines.inService')"
    />
  </UFormField>
</template>
