import { z } from 'zod'
import { ITEM_KINDS, KINDS } from '../kinds'
import { id } from './common'

/** The types of record that take comments and documents. */
const ENTITY_TYPES = [
  ...ITEM_KINDS,
  ...ITEM_KINDS.map((kind) => KINDS[kind].categoryEntityType),
  'site',
  'task',
] as const
export type EntityType = (typeof ENTITY_TYPES)[number]

export const entityType = z.enum(ENTITY_TYPES)

export const entityLabel = { entityType, entityId: id, entityName: z.string() }
