<script setup lang="ts">
import type { DropdownMenuItem } from '@nuxt/ui'

/** An entry that is `false` is left out, so that a list can read `allowed && { ... }`. */
export type MenuEntry = DropdownMenuItem | false

const { entries } = defineProps<{ entries: MenuEntry[]; subject: string }>()
const items = computed(() => entries.filter((entry) => entry !== false))
</script>

<template>
  <UDropdownMenu v-if="items.length > 0" :items :content="{ align: 'end' }" :modal="false">
    <IconButton icon="i-lucide-ellipsis-vertical" :label="$t('common.actionsFor', { name: subject })" />
  </UDropdownMenu>
</template>
