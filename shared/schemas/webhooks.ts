import { z } from 'zod'
import { LIMITS } from '../limits'
import { failsWith } from '../messages/schema-problems'
import { EVENT_TYPES } from '../records/kinds'
import { id, name, record, text, versioned } from './common'

function isWebAddress(address: string): boolean {
  const url = URL.parse(address)
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password
}

export const createWebhookSchema = z.object({
  name,
  url: text(LIMITS.textValueLength).refine(isWebAddress, failsWith('notWebAddress')),
  eventTypes: z.array(z.enum(EVENT_TYPES)).min(1).max(EVENT_TYPES.length),
  timeoutSeconds: z.coerce.number().int().min(1).max(LIMITS.webhookSeconds.max).optional(),
  active: z.boolean().optional().describe('While it is off, no event is kept for it and nothing is sent'),
})
export type CreateWebhook = z.infer<typeof createWebhookSchema>

export const updateWebhookSchema = createWebhookSchema.partial().extend(versioned)
export type UpdateWebhook = z.infer<typeof updateWebhookSchema>

export const webhookSchema = record.extend({
  name: z.string(),
  url: z.string(),
  eventTypes: z.array(z.enum(EVENT_TYPES)),
  timeoutSeconds: z.int(),
  active: z.boolean(),
})
export type Webhook = z.infer<typeof webhookSchema>

export const newWebhookSchema = webhookSchema.extend({ secret: z.string().describe('Shown this once') })
export type NewWebhook = z.infer<typeof newWebhookSchema>

export const deliverySchema = z.object({
  id: id.describe('Its `webhook-id` header'),
  eventType: z.enum(EVENT_TYPES),
  status: z.enum(['waiting', 'delivered', 'failed']),
  createdAt: z.iso.datetime(),
  attempts: z.int(),
  attemptedAt: z.iso.datetime().nullable(),
  nextAttemptAt: z.iso.datetime().nullable(),
  responseStatus: z.int().nullable().describe('Of the last attempt'),
  error: z
    .string()
    .nullable()
    .describe('Why the last attempt got no answer: `timeout`, `linkLocal` or a code of the system'),
})
export type Delivery = z.infer<typeof deliverySchema>
