<script setup lang="ts">
defineProps<{ draft: Editable; busy: boolean }>()
</script>

<!-- The buttons of a form that is edited in place. They show once there is something to save. -->
<template>
  <div v-if="draft.dirty" class="action-bar">
    <span class="text-muted me-auto ps-1 text-sm">{{ $t('unsaved.label') }}</span>
    <UButton :label="$t('common.cancel')" color="neutral" variant="outline" @click="draft.reset()" />
    <UButton type="submit" :label="$t('common.save')" :loading="busy" />
  </div>
</template>
