<script setup lang="ts">
const criticality = useUrlParam('criticality')
const down = useUrlParam('down')
const retired = useUrlParam('retired')
</script>

<template>
  <UFormField :label="$t('machines.criticality')">
    <CriticalitySelect v-model="criticality" :blank="$t('machines.anyCriticality')" />
  </UFormField>
  <UFormField :label="$t('machines.state')">
    <ChoiceSelect
      v-model="down"
      :choices="['true', 'false']"
      :label-of="(choice) => (choice === 'true' ? $t('stops.down') : $t('machines.running'))"
      :blank="$t('machines.anyState')"
    />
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
