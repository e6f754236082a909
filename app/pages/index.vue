<script setup lang="ts">
import { ITEM_KINDS } from '#shared/kinds'

const { can } = useSession()
const machineCount = useCount('machines')
</script>

<template>
  <AppPage :title="$t('nav.home')">
    <FirstSteps v-if="machineCount === 0 && can('manager')" />
    <div class="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <KindTile v-for="kind in ITEM_KINDS" :key="kind" :kind />
    </div>
    <section class="flex max-w-3xl flex-col gap-3">
      <h2 class="section-title">{{ $t('comments.open') }}</h2>
      <CommentList
        :query="{ status: 'open' }"
        :per-page="5"
        :empty="$t('comments.noneOpen')"
        show-subject
        local
      />
    </section>
  </AppPage>
</template>
