import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { readValue } from '#shared/fields/convert-value'
import { joinLabels, splitLabels } from '#shared/fields/label-lists'
import { foldText } from '#shared/text/fold-text'
import { rules } from '../support/numbers'

const labels = fc.uniqueArray(
  fc
    .string({ unit: fc.constantFrom(...'ab1;,|" '), maxLength: 6 })
    .map((text) => text.trim())
    .filter(Boolean),
  { minLength: 1, maxLength: 6, selector: foldText },
)

it('reads any list of labels back as it was written', async () => {
  await fc.assert(fc.property(labels, (list) => void expect(splitLabels(joinLabels(list))).toEqual(list)))
})

it('reads any choice among any options as just those, in the order of the options', async () => {
  const choices = labels.chain((options) =>
    fc.tuple(fc.constant(options), fc.shuffledSubarray(options, { minLength: 1 })),
  )
  await fc.assert(
    fc.property(choices, ([options, chosen]) => {
      const { value } = readValue(joinLabels(chosen), rules('multiselect', { options }))
      expect(splitLabels(value)).toEqual(options.filter((option) => chosen.includes(option)))
    }),
  )
})
