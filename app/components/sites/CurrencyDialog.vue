<script setup lang="ts">
const { locale } = useI18n()
const { session, load } = useSession()
const draft = useDraft(() => ({ currency: session.value?.currency ?? '' }))

const currencies = computed(() => {
  const names = new Intl.DisplayNames(locale.value, { type: 'currency' })
  return Intl.supportedValuesOf('currency').map((code) => ({ code, label: `${code} · ${names.of(code)}` }))
})

async function save(): Promise<void> {
  await api.patch('plant', { currency: draft.state.currency })
  await load()
}
</script>

<template>
  <FormDialog :title="$t('plant.currency')" :draft :submit="save">
    <UFormField name="currency" :label="$t('plant.currency')" :help="$t('plant.currencyHelp')">
      <USelectMenu
        v-model="draft.state.currency"
        :items="currencies"
        value-key="code"
        role="combobox"
        :placeholder="$t('common.choose')"
        clear
      />
    </UFormField>
  </FormDialog>
</template>
