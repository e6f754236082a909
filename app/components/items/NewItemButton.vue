<script setup lang="ts">
import { LazyItemDialog } from '#components'
import type { ItemKind } from '#shared/kinds'

defineProps<{ kind: ItemKind; preset: { siteId?: string; categoryId?: string } }>()
const { can } = useSession()
const open = useDialog()
</script>

<template>
  <UButton
    v-if="can('manager')"
    :label="$t(`kinds.${kind}.new`)"
    icon="i-lucide-plus"
    class="self-start"
    @click="open(LazyItemDialog, { kind, preset })"
  />
</template>
