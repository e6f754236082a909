<script setup lang="ts">
import { CATALOG_KINDS, KINDS, type ItemKind } from '#shared/kinds'

interface Entry {
  label: string
  icon: string
  to: string
  active: boolean
}

const { t } = useI18n()
const { can } = useSession()
const route = useRoute()

function entry(label: string, icon: string, to: string): Entry {
  return { label, icon, to, active: to === '/' ? route.path === to : route.path.startsWith(to) }
}

function kindEntry(kind: ItemKind): Entry {
  return entry(t(`kinds.${kind}.many`), KIND_ICONS[kind], `/${KINDS[kind].collection}`)
}

const groups = computed((): Entry[][] => [
  [
    entry(t('nav.home'), 'i-lucide-house', '/'),
    kindEntry('machine'),
    entry(t('tasks.title'), 'i-lucide-clipboard-check', '/tasks'),
    entry(t('plans.title'), 'i-lucide-calendar-sync', '/plans'),
    ...(can('manager') ? [entry(t('reports.title'), 'i-lucide-chart-column', '/reports')] : []),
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

<!-- Plain links: Nuxt UI's navigation menu takes a fifth of the time that a slow device needs to show a page. -->
<template>
  <nav :aria-label="$t('nav.main')" class="divide-default flex flex-col divide-y">
    <ul v-for="(entries, index) in groups" :key="index" class="py-1.5 first:pt-0">
      <li v-for="{ label, icon, to, active } in entries" :key="to">
        <NuxtLink
          :to
          class="outline-primary flex items-center gap-2 rounded-md px-2.5 py-1.5 text-sm font-medium"
          :class="
            active ? 'text-primary bg-elevated' : 'text-muted hover:bg-elevated/50 hover:text-highlighted'
          "
        >
          <UIcon :name="icon" class="size-5 shrink-0" />
          {{ label }}
        </NuxtLink>
      </li>
    </ul>
  </nav>
</template>
