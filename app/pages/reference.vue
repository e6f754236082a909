<script setup lang="ts">
const resource = useUncheckedQuery<ApiDescription>('openapi.json')
const q = useUrlParam('q')

const groups = computed(() => {
  const all = Object.entries(resource.data?.paths ?? {}).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
  )
  const shown = all
    .filter(({ path, operation }) =>
      `${path} ${operation.summary}`.toLowerCase().includes(q.value.toLowerCase()),
    )
    .sort((a, b) => a.path.localeCompare(b.path))
  return [...new Set(shown.flatMap(({ operation }) => operation.tags))].map((tag) => ({
    tag,
    routes: shown.filter(({ operation }) => operation.tags.includes(tag)),
  }))
})
</script>

<template>
  <AppPage :title="$t('reference.title')">
    <template #actions>
      <PageButton
        label="openapi.json"
        icon="i-lucide-download"
        color="neutral"
        variant="outline"
        :href="apiUrl('openapi.json')"
        external
      />
    </template>
    <p class="text-muted max-w-3xl text-sm">{{ $t('reference.help') }}</p>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <ResourceState v-slot="{ data }" :resource>
      <section v-for="{ tag, routes } in groups" :key="tag" lang="en" class="flex max-w-5xl flex-col gap-2">
        <h2 class="section-title font-mono">{{ tag }}</h2>
        <div class="boxed-list">
          <ApiOperation
            v-for="route in routes"
            :key="route.method + route.path"
            v-bind="route"
            :description="data"
          />
        </div>
      </section>
    </ResourceState>
  </AppPage>
</template>
