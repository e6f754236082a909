<script setup lang="ts" generic="T">
import type { Page } from '#shared/schemas/common'

defineProps<{
  title: string
  list: ApiQuery<Page<T>>
  /** The page that has the whole list. */
  to: string
  urgent?: boolean
}>()
defineSlots<{ default: (props: { item: T }) => unknown }>()
const format = useFormat()
</script>

<!-- The first lines of a list. With none, it takes no room. -->
<template>
  <section v-if="list.data?.totalItems" class="flex flex-col gap-2">
    <div class="flex items-center gap-2">
      <h2 class="section-title">{{ title }}</h2>
      <UBadge
        :label="format.count(list.data.totalItems)"
        :color="urgent ? 'error' : 'neutral'"
        variant="subtle"
      />
      <NuxtLink
        :to
        :aria-label="$t('home.seeAllOf', { title })"
        class="link -my-3 ms-auto shrink-0 py-3 text-sm"
        >{{ $t('home.seeAll') }}</NuxtLink
      >
    </div>
    <ul class="boxed-list" :aria-label="title">
      <li v-for="(item, index) in list.data.items" :key="index" class="relative flex items-center gap-3 p-3">
        <slot :item />
      </li>
    </ul>
  </section>
</template>
