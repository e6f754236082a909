<script setup lang="ts">
import { LazyPasswordLinkDialog, LazyUserDialog } from '#components'
import type { User } from '#shared/schemas/accounts'
import type { Column } from '~/components/lists/DataTable.vue'

definePageMeta({ role: 'admin' })

const { t } = useI18n()
const open = useDialog()
const q = useUrlParam('q')
const sort = useUrlParam('sort', 'name')

const columns = computed((): Column<User>[] => [
  { key: 'name', label: t('common.name'), sortable: true },
  { key: 'email', label: t('common.email'), text: ({ email }) => email, sortable: true, wide: true },
  { key: 'role', label: t('users.role'), text: ({ role }) => t(`roles.${role}.name`), sortable: true },
  {
    key: 'sites',
    label: t('sites.title'),
    text: ({ siteIds }) => (siteIds.length > 0 ? t('sites.count', siteIds.length) : t('sites.all')),
    wide: true,
  },
])
</script>

<template>
  <AppPage :title="$t('users.title')">
    <template #actions>
      <PageButton :label="$t('users.new')" icon="i-lucide-plus" @click="open(LazyUserDialog)" />
    </template>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <PagedList v-slot="{ items }" :source="listOf('users', { q, sort })">
      <DataTable v-model:sort="sort" :rows="items" :columns :label="$t('users.title')">
        <template #name="{ row }">
          {{ row.name }}
          <UBadge
            v-if="!row.active"
            :label="$t('users.inactive')"
            color="neutral"
            variant="subtle"
            size="sm"
          />
        </template>
        <template #actions="{ row }">
          <IconButton
            v-if="row.active"
            icon="i-lucide-key-round"
            :label="$t('passwordLinks.title', { name: row.name })"
            @click="open(LazyPasswordLinkDialog, { user: row })"
          />
          <IconButton
            icon="i-lucide-pencil"
            :label="$t('common.editNamed', { name: row.name })"
            @click="open(LazyUserDialog, { user: row })"
          />
        </template>
      </DataTable>
    </PagedList>
  </AppPage>
</template>
