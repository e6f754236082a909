<script setup lang="ts">
import type { Token } from '#shared/schemas/accounts'
import type { Column } from '../lists/DataTable.vue'

/** Without `userId`, it lists the signed-in user's own tokens. */
defineProps<{ userId?: string }>()
const emit = defineEmits<{ revoked: [id: string] }>()
const { t } = useI18n()
const format = useFormat()
const confirm = useConfirm()
const { perform } = useActions()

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
  emit('revoked', id)
  await perform(() => api.delete(`tokens/${id}`), t('tokens.revoked'))
}
</script>

<template>
  <PagedList v-slot="{ items }" :source="listOf('tokens', { userId })" local>
    <DataTable :rows="items" :columns :label="$t('tokens.title')">
      <template #actions="{ row }">
        <UButton :label="$t('tokens.revoke')" color="error" variant="ghost" size="sm" @click="revoke(row)" />
      </template>
    </DataTable>
  </PagedList>
</template>
