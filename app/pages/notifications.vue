<script setup lang="ts">
const { perform } = useActions()
const unread = useCount('notifications', { unread: true })
</script>

<template>
  <AppPage :title="$t('notices.title')">
    <template #actions>
      <PageButton
        :label="$t('notices.settings')"
        icon="i-lucide-mail"
        color="neutral"
        variant="outline"
        to="/account"
      />
      <PageButton
        v-if="unread"
        :label="$t('notices.markAllRead')"
        icon="i-lucide-check-check"
        @click="perform(() => api.post('notifications/read'))"
      />
    </template>
    <div class="flex max-w-3xl flex-col gap-4">
      <PagedList
        v-slot="{ items }"
        :source="listOf('notifications')"
        icon="i-lucide-bell"
        :empty="$t('notices.empty')"
      >
        <ul class="boxed-list" :aria-label="$t('notices.title')">
          <NoticeLine v-for="notice in items" :key="notice.id" :notice />
        </ul>
      </PagedList>
    </div>
  </AppPage>
</template>
