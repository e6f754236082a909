import { z } from 'zod'
import { METER_RESETS, STEP_TYPES } from '../choices'
import { LIMITS } from '../limits'
import { failsWith } from '../messages/schema-problems'
import { clearable, decimal, id, price as zeroOrMore, quantity, scalar, shortText, text } from './common'

const stepText = text(LIMITS.textValueLength).min(1)

const stepDetails = z
  .object({
    id: id.optional().describe('Of a step that the task has, to keep what was entered in it'),
    text: stepText,
    type: z.enum(STEP_TYPES).default('tick').describe('`check` is pass or fail'),
    unit: clearable(text(LIMITS.unitLength)),
    min: clearable(decimal),
    max: clearable(decimal),
    meterName: shortText.describe('For `meter`: the name of a meter of the machine'),
    fieldId: clearable(id).describe(
      "The step shows the installation's value of this field. A number takes its unit and its range",
    ),
    tolerance: clearable(zeroOrMore).describe('The limits are that value, less and more this much'),
    minFieldId: clearable(id).describe("The installation's value of this field is the lower limit"),
    maxFieldId: clearable(id),
  })
  .refine(({ min, max }) => !min || !max || Number(min) <= Number(max), {
    ...failsWith('limitsCrossed'),
    path: ['max'],
  })
export type StepDefinition = z.infer<typeof stepDetails>

/** A text alone is a step to tick. */
export const stepsSchema = z
  .array(z.preprocess((step) => (typeof step === 'string' ? { text: step } : step), stepDetails))
  .max(LIMITS.stepsPerTask)

export const neededPartsSchema = z
  .array(z.object({ itemId: id, quantity: quantity.default('1') }))
  .max(LIMITS.partsPerTask)
export type NeededPart = z.infer<typeof neededPartsSchema>[number]

/** How a reading may differ from a plain one. */
export const readingOptions = {
  reset: z.enum(METER_RESETS).nullish().describe('Why a counter shows less than before'),
  resetAt: clearable(zeroOrMore).describe(
    'Where it rolled over, by default the next power of ten, or where the old counter stopped, by default its last reading',
  ),
  checkJump: z
    .boolean()
    .optional()
    .describe('A rise far beyond the usual use is refused with the code `implausible`'),
}

export const fillStepSchema = z.object({
  value: clearable(scalar).describe(
    '`true`; `pass` or `fail`; a number; a text; or the id of a document of the task. Null clears it',
  ),
  previous: clearable(scalar).describe(
    'The value that the user saw. If someone else has entered another since, the answer is 409',
  ),
  ...readingOptions,
})
export type FillStep = z.infer<typeof fillStepSchema>

const maybe = z.string().nullable()

export const stepSchema = z.object({
  id,
  text: z.string(),
  type: z.enum(STEP_TYPES),
  unit: maybe,
  min: maybe,
  max: maybe,
  meterName: maybe,
  settingName: maybe,
  setting: maybe.describe("The installation's value when the step was made, with its unit"),
  value: maybe,
  failed: z.boolean().describe('It failed, or its number is out of limits'),
  doneAt: z.iso.datetime().nullable(),
  doneByName: maybe,
  followUpId: id.nullable(),
})
export type TaskStep = z.infer<typeof stepSchema>

export const stepDefinitionSchema = stepSchema.pick({ text: true, type: true }).extend(
  z
    .object({
      unit: maybe,
      min: maybe,
      max: maybe,
      meterName: maybe,
      fieldId: maybe,
      tolerance: maybe,
      minFieldId: maybe,
      maxFieldId: maybe,
    })
    .partial().shape,
)
