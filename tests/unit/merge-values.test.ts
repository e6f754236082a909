import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { mergeValues } from '#shared/fields/merge-values'

const definition = fc.record({
  kind: fc.constant('piece'),
  scope: fc.constantFrom('all', 'categories'),
  categoryIds: fc.subarray(['a', 'b']),
  archived: fc.boolean(),
  machineContextOnly: fc.boolean(),
  defaultValue: fc.constantFrom(null, 'default'),
  stored: fc.constantFrom(null, '0', 'false', 'x'),
})
const plant = fc.record({
  fields: fc
    .array(definition, { maxLength: 12 })
    .map((fields) => fields.map((field, index) => ({ ...field, id: String(index) }))),
  holder: fc.record({
    id: fc.constant('h'),
    kind: fc.constant('piece'),
    on: fc.constantFrom('item', 'link'),
    categoryId: fc.constantFrom(null, 'a', 'b', 'c'),
  }),
})

function forAnyMerge(check) {
  return fc.assert(
    fc.property(plant, ({ fields, holder }) => {
      const values = fields
        .filter(({ stored }) => stored)
        .map(({ id, stored }) => ({ id: `v${id}`, fieldId: id, value: stored, setAside: null }))
      check(mergeValues(fields, holder, values), fields, holder)
    }),
  )
}

it('shows every stored value once, but no context field on an item', async () => {
  await forAnyMerge((merged, fields, holder) => {
    for (const { id, stored, machineContextOnly } of fields) {
      const shown = merged.filter((entry) => entry.id === id)
      if (machineContextOnly && holder.on === 'item') expect(shown).toEqual([])
      else if (stored) expect(shown).toMatchObject([{ value: stored, valueId: `v${id}`, isDefault: false }])
    }
  })
})

it('lists the fields that apply in their order, then the orphans', async () => {
  await forAnyMerge((merged, fields, { on, categoryId }) => {
    const applying = fields
      .filter((field) => !field.archived && field.machineContextOnly === (on === 'link'))
      .filter((field) => field.scope === 'all' || field.categoryIds.includes(categoryId))
    expect(merged.slice(0, applying.length)).toMatchObject(applying.map(({ id }) => ({ id, orphan: false })))
    for (const entry of merged.slice(applying.length))
      expect(entry).toMatchObject({ orphan: true, valueId: `v${entry.id}` })
  })
})

it('shows a default only where nothing is stored, and marks it', async () => {
  await forAnyMerge((merged) => {
    for (const { valueId, value, defaultValue, isDefault } of merged) {
      if (valueId === null) expect([value, isDefault]).toEqual([defaultValue, defaultValue !== null])
    }
  })
})
