<script setup lang="ts">
import { CATALOG_KINDS, KINDS, type ItemKind } from '#shared/kinds'
import type { Role } from '#shared/roles'
import type { MenuLink } from './MenuLinks.vue'

const { t } = useI18n()
const { can } = useSession()
const route = useRoute()

/** `role` is the least one that has a use for the page. Some of these pages open for others too, by a link. */
function entry(label: string, icon: string, to: string, role: Role = 'viewer'): MenuLink[] {
  return can(role)
    ? [{ label, icon, to, active: to === '/' ? route.path === to : route.path.startsWith(to) }]
    : []
}

function kindEntry(kind: ItemKind): MenuLink[] {
  return entry(t(`kinds.${kind}.many`), KIND_ICONS[kind], `/${KINDS[kind].collection}`)
}

const daily = computed(() => [
  ...entry(t('nav.home'), 'i-lucide-house', '/'),
  ...kindEntry('machine'),
  ...entry(t('tasks.title'), 'i-lucide-clipboard-check', '/tasks'),
  ...entry(t('plans.title'), 'i-lucide-calendar-sync', '/plans', 'manager'),
  ...entry(t('reports.title'), 'i-lucide-chart-column', '/reports', 'manager'),
  ...entry(t('documents.title'), 'i-lucide-files', '/documents'),
  ...entry(t('comments.title'), 'i-lucide-message-square', '/comments'),
])

const folds = computed(() =>
  [
    {
      label: t('nav.catalog'),
      icon: 'i-lucide-package',
      links: [
        ...CATALOG_KINDS.flatMap(kindEntry),
        ...entry(t('suppliers.title'), 'i-lucide-truck', '/suppliers'),
        ...entry(t('orders.title'), 'i-lucide-shopping-cart', '/orders', 'manager'),
        ...entry(t('twins.title'), 'i-lucide-copy', '/duplicates', 'manager'),
      ],
    },
    {
      label: t('nav.settings'),
      icon: 'i-lucide-settings',
      links: [
        ...entry(t('sites.title'), 'i-lucide-map-pin', '/sites', 'manager'),
        ...entry(t('categories.title'), 'i-lucide-shapes', '/categories', 'manager'),
        ...entry(t('imports.title'), 'i-lucide-file-up', '/imports', 'manager'),
        ...entry(t('history.title'), 'i-lucide-history', '/history', 'manager'),
        ...entry(t('trash.title'), 'i-lucide-trash-2', '/trash', 'manager'),
        ...entry(t('users.title'), 'i-lucide-users', '/users', 'admin'),
        ...entry(t('admin.title'), 'i-lucide-shield-check', '/admin', 'admin'),
      ],
    },
  ].filter(({ links }) => links.length > 0),
)

// A fold opens for its own pages, and then stays as the user leaves it.
const isOpen = useState<Record<string, boolean>>('menu-folds', () => ({}))
watch(
  () => folds.value.find(({ links }) => links.some(({ active }) => active))?.icon,
  (icon) => icon && (isOpen.value[icon] = true),
  { immediate: true },
)
</script>

<!-- Plain links: Nuxt UI's navigation menu takes a fifth of the time that a slow device needs to show a page. -->
<template>
  <nav :aria-label="$t('nav.main')" class="flex flex-col">
    <MenuLinks :links="daily" class="border-default mb-1.5 border-b pb-1.5" />
    <template v-for="{ label, icon, links } in folds" :key="icon">
      <button
        type="button"
        class="menu-entry text-muted"
        :aria-expanded="isOpen[icon] === true"
        @click="isOpen[icon] = !isOpen[icon]"
      >
        <UIcon :name="icon" class="size-5 shrink-0" />
        {{ label }}
        <UIcon name="i-lucide-chevron-right" class="ms-auto size-4" :class="{ 'rotate-90': isOpen[icon] }" />
      </button>
      <MenuLinks v-if="isOpen[icon]" :links class="border-default ms-5 mb-1 border-s ps-1.5" />
    </template>
  </nav>
</template>
