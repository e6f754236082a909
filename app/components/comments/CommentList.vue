<script setup lang="ts">
defineProps<{
  query: QueryOf<'comments'>
  showSubject?: boolean
  empty?: string
  perPage?: number
  local?: boolean
}>()
</script>

<template>
  <WaitingWrites
    v-if="query.entityId ?? query.machineId"
    :subject-id="String(query.entityId ?? query.machineId)"
    :kinds="['comment']"
  />
  <PagedList
    v-slot="{ items }"
    :source="listOf('comments', query)"
    icon="i-lucide-message-square"
    :empty
    :per-page
    :local
  >
    <ul class="boxed-list">
      <li v-for="comment in items" :key="comment.id">
        <CommentCard
          :comment
          :show-subject="showSubject || (!!query.machineId && comment.entityType === 'link')"
        />
      </li>
    </ul>
  </PagedList>
</template>
