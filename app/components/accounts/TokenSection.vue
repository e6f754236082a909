<script setup lang="ts">
import type { NewToken, Token } from '#shared/schemas/accounts'
import type { Column } from '../lists/DataTable.vue'

const { t } = useI18n()
const format = useFormat()
const confirm = useConfirm()
const { perform } = useActions()
const draft = useDraft(() => ({ name: '' }))
const created = ref<NewToken>()

const columns = computed((): Column<Token>[] => [
  { key: 'name', label: t('common.name'), text: ({ name }) => name },
  { key: 'createdAt', label: t('common.created'), text: ({ createdAt }) => format.instant(createdAt) },
])

async function revoke({ id, name }: Token): Promise<void> {
  const action = t('tokens.revoke')
  if (
    !(await confirm({
      title: t('tokens.revokeTitle', { name }),
      description: t('tokens.revokeText'),
      action,
    }))
  )
    return
  if (created.value?.id === id) created.value = undefined
  await perform(() => api.delete(`tokens/${id}`), t('tokens.revoked'))
}
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="section-title">{{ $t('tokens.title') }}</h2>
    <p class="text-muted text-sm">
      {{ $t('tokens.help') }}
      <NuxtLink to="/reference" class="link underline">{{ $t('reference.title') }}</NuxtLink>
    </p>
    <AppForm
      :draft
      :submit="() => api.post<NewToken>('tokens', draft.body)"
      :success="false"
      @saved="created = $event"
    >
      <TextField v-model="draft.state.name" name="name" :label="$t('tokens.name')" />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('tokens.create')" :loading="busy" class="self-start" />
      </template>
    </AppForm>
    <CopyField v-if="created" :label="$t('tokens.shownOnce')" :text="created.token" />
    <PagedList v-slot="{ items }" :source="listOf<Token>('tokens')">
      <DataTable :rows="items" :columns :label="$t('tokens.title')">
        <template #actions="{ row }">
          <UButton
            :label="$t('tokens.revoke')"
            color="error"
            variant="ghost"
            size="sm"
            @click="revoke(row)"
          />
        </template>
      </DataTable>
    </PagedList>
  </section>
</template>
