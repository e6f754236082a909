<script setup lang="ts">
import { itemPath, KINDS, type ItemKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'

const { kind, item, preset } = defineProps<{
  kind: ItemKind
  item?: Item
  preset?: { siteId?: string; locationId?: string; categoryId?: string }
}>()
const { collection } = KINDS[kind]
const latest = useLatest(collection, item)
const onlySite = useOnlySite(kind === 'machine' && !item)

const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['name', 'reference', 'description', 'price', 'unit', 'criticality']),
    relabelUnit: false,
    locationId: latest.value ? (latest.value.locationId ?? '') : (preset?.locationId ?? ''),
    categoryId: latest.value?.categoryId ?? preset?.categoryId ?? '',
    siteId: latest.value?.siteId ?? preset?.siteId ?? onlySite.id ?? '',
    suppliers:
      latest.value?.suppliers.map(({ supplierId, reference }) => ({
        supplierId,
        reference: reference ?? '',
      })) ?? [],
    values: storedTexts(latest.value?.customFields ?? []),
  }),
  () => latest.value,
)

const keepsCategory = computed(
  () => latest.value !== undefined && draft.state.categoryId === (latest.value.categoryId ?? ''),
)
const { plain } = useFieldsOf(() =>
  keepsCategory.value ? undefined : { kind, categoryId: draft.state.categoryId },
)
const fields = computed(() => (keepsCategory.value ? (latest.value?.customFields ?? []) : plain.value))

const { files, uploadTo } = useFirstFiles()

const { perform } = useActions()
const format = useFormat()

async function addLocation(name: string): Promise<void> {
  await perform(async () => {
    draft.state.locationId = (await api.post('locations', { name, siteId: draft.state.siteId })).id
  })
}

function showCreated(created: Item): void {
  uploadTo({ [`${kind}Id`]: created.id })
  void navigateTo(itemPath(created))
}

function save(): Promise<Item> {
  const { values, siteId, suppliers } = draft.body
  return api.save(collection, item, {
    ...draft.body,
    siteId: siteId || undefined,
    suppliers: suppliers?.filter(({ supplierId, reference }) => supplierId || reference),
    values: valuesFor(fields.value, values),
  })
}
</script>

<template>
  <FormDialog
    :title="item?.name ?? $t(`kinds.${kind}.new`)"
    :draft
    :submit="save"
    wide
    @saved="item || showCreated($event)"
  >
    <div class="grid gap-4 sm:grid-cols-2">
      <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
      <TextField v-model="draft.state.reference" name="reference" :label="$t('items.reference')" />
      <SimilarWarning
        v-if="kind !== 'machine' && (draft.body.name || draft.body.reference)"
        :type="kind"
        :name="draft.state.name"
        :reference="draft.state.reference"
        :except-id="item?.id"
        class="sm:col-span-2"
      />
      <UFormField v-if="kind === 'machine'" name="siteId" :label="$t('sites.one')" required>
        <RecordSelect
          v-model="draft.state.siteId"
          path="sites"
          :known-name="item?.siteName"
          @update:model-value="draft.state.locationId = ''"
        />
        <template v-if="onlySite.hasNone" #help>
          <NuxtLink to="/sites" class="link">{{ $t('sites.createFirst') }}</NuxtLink>
        </template>
      </UFormField>
      <UFormField v-if="kind === 'machine'" name="locationId" :label="$t('locations.one')">
        <RecordSelect
          v-model="draft.state.locationId"
          path="locations"
          :query="{ siteId: draft.state.siteId }"
          :disabled="!draft.state.siteId"
          clearable
          creatable
          @create="addLocation"
        />
      </UFormField>
      <UFormField
        name="categoryId"
        :label="$t('categories.one')"
        :help="item && !keepsCategory ? $t('items.categoryChange') : undefined"
      >
        <RecordSelect
          v-model="draft.state.categoryId"
          path="categories"
          :query="{ kind }"
          :known-name="item?.categoryName"
          clearable
        />
      </UFormField>
      <UFormField v-if="kind === 'machine'" name="criticality" :label="$t('machines.criticality')">
        <CriticalitySelect v-model="draft.state.criticality" :blank="$t('machines.noCriticality')" />
      </UFormField>
      <UFormField name="price" :label="$t('items.price')">
        <DecimalInput
          v-model="draft.state.price"
          :unit="format.priceUnit(draft.state.unit)"
          inputmode="decimal"
        />
      </UFormField>
      <TextField
        v-if="kind !== 'machine'"
        v-model="draft.state.unit"
        name="unit"
        :label="$t('items.unit')"
        :placeholder="$t('items.unitExamples')"
      />
    </div>
    <UCheckbox
      v-if="latest?.unit && draft.state.unit !== latest.unit"
      v-model="draft.state.relabelUnit"
      :label="$t('fields.relabelUnit')"
      :description="$t('items.relabelUnitHelp')"
    />
    <FieldForm v-model="draft.state.values" :fields />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
    <SupplierRows v-model="draft.state.suppliers" />
    <FilePicker v-if="!item" v-model="files" />
  </FormDialog>
</template>
