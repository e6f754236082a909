<script setup lang="ts">
const { linkId } = defineProps<{ linkId: string }>()
const { can } = useSession()
const adding = ref<'document' | 'comment'>()

watch(
  () => linkId,
  () => (adding.value = undefined),
)
</script>

<!-- The documents and comments of one installation, as apart from those of its catalog item. -->
<template>
  <PagedList v-slot="{ items }" :source="listOf('documents', { linkId })" :per-page="10" local>
    <DocumentList :documents="items" :editable="can('manager')" class="bg-default" />
  </PagedList>
  <LazyDocumentUpload v-if="adding === 'document'" :owner="{ linkId }" />
  <LazyCommentSection v-if="adding === 'comment'" entity-type="link" :entity-id="linkId" />
  <LazyCommentList v-else :query="{ entityType: 'link', entityId: linkId }" :per-page="5" local />
  <div class="flex flex-wrap gap-2 empty:hidden">
    <UButton
      v-if="can('manager') && adding !== 'document'"
      :label="$t('links.addDocument')"
      icon="i-lucide-paperclip"
      color="neutral"
      variant="outline"
      size="sm"
      @click="adding = 'document'"
    />
    <UButton
      v-if="adding !== 'comment'"
      :label="$t('links.addComment')"
      icon="i-lucide-message-square"
      color="neutral"
      variant="outline"
      size="sm"
      @click="adding = 'comment'"
    />
  </div>
</template>
