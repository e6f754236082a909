<script setup lang="ts">
const { drafts } = defineProps<{ drafts: FieldDraft[] }>()
const { t } = useI18n()

const shown = computed(() => drafts.filter(({ archived }) => !archived))
const fields = computed(() =>
  shown.value.map((draft) => ({ ...definitionOfDraft(draft), name: draft.name || t('fields.new') })),
)
const contextFields = computed(() => fields.value.filter(({ machineContextOnly }) => machineContextOnly))

const tried = ref<ValueTexts>({})
const defaults = computed(() =>
  Object.fromEntries(shown.value.map(({ key, defaultValue }) => [key, defaultValue])),
)
const values = computed({
  get: () => ({ ...defaults.value, ...tried.value }),
  set: (typed) =>
    (tried.value = valuesFor(
      Object.keys(editsOf(defaults.value, typed)).map((id) => ({ id })),
      typed,
    )),
})
</script>

<template>
  <section
    class="bg-elevated/50 flex flex-col gap-4 rounded-lg p-4 xl:sticky xl:top-0"
    :aria-label="$t('fields.preview')"
  >
    <h2 class="section-title">{{ $t('fields.preview') }}</h2>
    <FieldForm v-model="values" :fields="fields.filter(({ machineContextOnly }) => !machineContextOnly)" />
    <h3 v-if="contextFields.length > 0" class="text-muted text-sm font-medium">
      {{ $t('fields.onEachInstallation') }}
    </h3>
    <FieldForm v-model="values" :fields="contextFields" />
  </section>
</template>
