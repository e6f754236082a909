<template>
  <PagedList :source="listOf('requests', { status: 'pending' })" :per-page="5" local>
    <template #heading
      ><h2 class="section-title -mb-2">{{ $t('requests.title') }}</h2></template
    >
    <template #default="{ items }">
      <ul class="boxed-list" :aria-label="$t('requests.title')">
        <LazyRequestLine v-for="request in items" :key="request.id" :request />
      </ul> </template
  ></PagedList>
</template>
