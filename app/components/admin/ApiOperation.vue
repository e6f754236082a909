<script setup lang="ts">
const { operation } = defineProps<{
  method: string
  path: string
  operation: Operation
  description: ApiDescription
}>()
const { t } = useI18n()
const wasOpened = ref(false)

const parts = computed((): { title: string; schema?: JsonSchema }[] => {
  const query = operation.parameters?.filter((parameter) => parameter.in === 'query') ?? []
  const properties = Object.fromEntries(
    query.map(({ name, schema, description }) => [name, { description, ...schema }]),
  )
  const [status = '', { content = {} } = {}] = Object.entries(operation.responses)[0] ?? []
  return [
    ...(query.length > 0
      ? [
          {
            title: t('reference.query'),
            schema: {
              properties,
              required: query.filter(({ required }) => required).map(({ name }) => name),
            },
          },
        ]
      : []),
    ...Object.entries(operation.requestBody?.content ?? {}).map(([type, { schema }]) => ({
      title: `${t('reference.body')} · ${type}`,
      schema,
    })),
    {
      title: [t('reference.response'), status, ...Object.keys(content)].join(' · '),
      schema: Object.values(content)[0]?.schema,
    },
  ]
})
</script>

<template>
  <details class="text-sm" @toggle="wasOpened = true">
    <summary class="px-3 py-2 wrap-anywhere">
      <code class="text-highlighted"
        ><b class="text-primary uppercase">{{ method }}</b> {{ path }}</code
      >
      <span class="text-muted"> · {{ operation.summary }}</span>
    </summary>
    <div v-if="wasOpened" class="flex flex-col gap-2 px-3 pb-3">
      <p>
        {{ $t('users.role') }} · <code>{{ operation['x-role'] }}</code>
      </p>
      <template v-for="{ title, schema } in parts" :key="title">
        <h3 class="section-title">{{ title }}</h3>
        <pre v-if="schema" class="bg-elevated rounded-md p-3 text-xs wrap-anywhere whitespace-pre-wrap">{{
          spellSchema(schema, description)
        }}</pre>
      </template>
    </div>
  </details>
</template>
