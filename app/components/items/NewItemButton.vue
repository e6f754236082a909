<script setup lang="ts">
import { LazyItemDialog, PageButton, UButton } from '#components'
import type { ItemKind } from '#shared/kinds'

defineProps<{
  kind: ItemKind
  preset: { siteId?: string; locationId?: string; categoryId?: string }
  inBar?: boolean
}>()
const { can } = useSession()
const open = useDialog()
</script>

<template>
  <component
    :is="inBar ? PageButton : UButton"
    v-if="can('manager')"
    :label="$t(`kinds.${kind}.new`)"
    icon="i-lucide-plus"
    :class="{ 'self-start': !inBar }"
    @click="open(LazyItemDialog, { kind, preset })"
  />
</template>
