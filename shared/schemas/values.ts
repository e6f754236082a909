import { z } from 'zod'
import { LIMITS } from '../limits'
import { failsWith } from '../messages/schema-problems'
import { id, listQuery, versioned } from './common'
import { givenValue, holderLabelSchema, shownValue } from './fields'

const typedValue = givenValue.nullable()

export const valuesSchema = z
  .record(id, typedValue)
  .refine(
    (values) => Object.keys(values).length <= LIMITS.fieldsPerRequest,
    failsWith('tooMany', { limit: LIMITS.fieldsPerRequest }),
  )
  .describe('Values by field id; null, an empty string or an empty list clears one')
export type TypedValues = z.infer<typeof valuesSchema>

export const putValueSchema = z.object({ value: typedValue, ...versioned })

export const upsertValueSchema = z.object({
  customFieldId: id,
  value: typedValue,
  machineId: id.nullish(),
  composantId: id.nullish(),
  pieceId: id.nullish(),
  productId: id.nullish(),
  machineComponentLinkId: id.nullish(),
  machinePieceLinkId: id.nullish(),
  machineProductLinkId: id.nullish(),
})
export type UpsertValue = z.infer<typeof upsertValueSchema>

export const storedValueSchema = z.object({
  id: id.nullable(),
  customFieldId: id,
  value: shownValue.nullable(),
})
export type StoredValueBody = z.infer<typeof storedValueSchema>

export const incompleteQuery = listQuery.extend({ categoryId: id.optional(), machineId: id.optional() })
export type IncompleteQuery = z.infer<typeof incompleteQuery>

export const incompleteRecordSchema = holderLabelSchema.extend({ missing: z.array(z.string()) })
export type IncompleteRecord = z.infer<typeof incompleteRecordSchema>
