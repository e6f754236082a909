<script setup lang="ts">
import { referencesIn } from '#shared/text/scanned-code'

const { code } = defineProps<{ code: string; items: FoundItem[] }>()
defineEmits<{ choose: [item: FoundItem] }>()
const palette = useSearchPalette()

function search(): void {
  // The last reference is the one with no batch or serial number around it.
  palette.open(referencesIn(code).at(-1))
}
</script>

<!-- What a code found, when that is nothing or several items. -->
<template>
  <UAlert
    v-if="items.length === 0"
    color="neutral"
    variant="subtle"
    icon="i-lucide-search-x"
    :title="$t('scan.noMatch')"
    :description="code"
    :actions="[
      { label: $t('scan.search'), size: 'md', color: 'neutral', variant: 'outline', onClick: search },
    ]"
    :ui="{ description: 'line-clamp-4 font-mono' }"
  />
  <template v-else>
    <h2 class="section-title">{{ $t('scan.several', { count: items.length, code }) }}</h2>
    <ul class="boxed-list">
      <li v-for="item in items" :key="item.id">
        <button
          type="button"
          class="hover:bg-elevated/50 flex w-full items-center gap-3 p-3 text-start"
          @click="$emit('choose', item)"
        >
          <UIcon :name="KIND_ICONS[item.kind]" class="text-muted size-5 shrink-0" />
          <span>
            <span class="text-primary block font-medium">{{ item.name }}</span>
            <span class="text-muted block text-xs">{{
              [item.reference, ...item.context].filter(Boolean).join(' · ')
            }}</span>
          </span>
        </button>
      </li>
    </ul>
  </template>
</template>
