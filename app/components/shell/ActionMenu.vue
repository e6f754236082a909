<script setup lang="ts">
import type { DropdownMenuItem } from '@nuxt/ui'

/** An entry that is `false` is left out, so that a list can read `allowed && { ... }`. */
export type MenuEntry = DropdownMenuItem | false

const { entries, subject } = defineProps<{ entries: MenuEntry[]; subject: string }>()
const items = computed(() => entries.filter((entry) => entry !== false))
const { t } = useI18n()
const button = computed(() => ({
  icon: 'i-lucide-ellipsis-vertical',
  label: t('common.actionsFor', { name: subject }),
}))

const isUsed = ref(false)
</script>

<!-- Most menus are never opened, so the button stands alone until its first use. Suspense keeps it while the menu loads. -->
<template>
  <Suspense v-if="items.length > 0">
    <LazyUDropdownMenu v-if="isUsed" :items :content="{ align: 'end' }" :modal="false" default-open>
      <IconButton v-bind="button" />
    </LazyUDropdownMenu>
    <IconButton v-else v-bind="button" aria-haspopup="menu" @click="isUsed = true" />
  </Suspense>
</template>
