<script setup lang="ts">
import type { NavigationMenuItem } from '@nuxt/ui'
import { CATALOG_KINDS, KINDS, type ItemKind } from '#shared/kinds'

const { t } = useI18n()
const { can } = useSession()
const route = useRoute()

function entry(label: string, icon: string, to: string): NavigationMenuItem {
  return { label, icon, to, active: to === '/' ? route.path === to : route.path.startsWith(to) }
}

function kindEntry(kind: ItemKind): NavigationMenuItem {
  return entry(t(`kinds.${kind}.many`), KIND_ICONS[kind], `/${KINDS[kind].collection}`)
}

const groups = computed((): NavigationMenuItem[][] => [
  [
    entry(t('nav.home'), 'i-lucide-house', '/'),
    kindEntry('machine'),
    entry(t('tasks.title'), 'i-lucide-clipboard-check', '/tasks'),
    entry(t('documents.title'), 'i-lucide-files', '/documents'),
    entry(t('comments.title'), 'i-lucide-message-square', '/comments'),
  ],
  [...CATALOG_KINDS.map(kindEntry), entry(t('stock.toReorder'), 'i-lucide-shopping-cart', '/reorder')],
  [
    entry(t('categories.title'), 'i-lucide-shapes', '/categories'),
    entry(t('sites.title'), 'i-lucide-map-pin', '/sites'),
    entry(t('suppliers.title'), 'i-lucide-truck', '/suppliers'),
    ...(can('manager') ? [entry(t('imports.title'), 'i-lucide-file-up', '/imports')] : []),
  ],
  [
    entry(t('history.title'), 'i-lucide-history', '/history'),
    ...(can('manager') ? [entry(t('trash.title'), 'i-lucide-trash-2', '/trash')] : []),
    ...(can('admin')
      ? [
          entry(t('users.title'), 'i-lucide-users', '/users'),
          entry(t('admin.title'), 'i-lucide-shield-check', '/admin'),
        ]
      : []),
  ],
])
</script>

<template>
  <UNavigationMenu :items="groups" orientation="vertical" :aria-label="$t('nav.main')" />
</template>
