<script setup lang="ts">
const q = useUrlParam('q')
const status = useUrlParam('status', 'open')
</script>

<template>
  <AppPage :title="$t('comments.title')">
    <div class="flex flex-wrap gap-3">
      <SearchInput v-model="q" :label="$t('common.search')" />
      <ChoiceSelect
        v-model="status"
        :choices="['open', 'resolved', 'any']"
        :label-of="
          (choice) => (choice === 'any' ? $t('common.anyStatus') : $t(`comments.statuses.${choice}`))
        "
        :aria-label="$t('common.status')"
        class="sm:w-44"
      />
    </div>
    <div class="flex max-w-3xl flex-col gap-4">
      <CommentList
        :query="{ q, status: status === 'any' ? undefined : status }"
        :empty="status === 'open' ? $t('comments.noneOpen') : $t('common.nothingHere')"
        show-subject
      />
    </div>
  </AppPage>
</template>
