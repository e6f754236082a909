import { z } from 'zod'
import { LIMITS } from '../limits'
import { failsWith } from '../messages/schema-problems'
import { MAIL_SECURITIES } from '../notices'
import { email } from './accounts'
import { name, shortText, versioned } from './common'

export const saveMailServerSchema = z.object({
  ...versioned,
  host: name.refine((host) => /^[\w.:-]+$/.test(host), failsWith('notHost')),
  port: z.coerce.number().int().min(1).max(65_535),
  security: z.enum(MAIL_SECURITIES),
  username: shortText,
  password: z
    .string()
    .max(LIMITS.textValueLength)
    .refine((password) => !password.includes('\0'), failsWith('forbiddenCharacter'))
    .optional()
    .describe('Left out, it is kept, unless the host, the port or the user name changes'),
  sender: email,
})
export type SaveMailServer = z.infer<typeof saveMailServerSchema>

export const mailSettingsSchema = z.object({
  server: z
    .object({
      version: z.int(),
      host: z.string(),
      port: z.int(),
      security: z.enum(MAIL_SECURITIES),
      username: z.string().nullable(),
      sender: z.string(),
    })
    .nullable(),
  waiting: z.int().describe('Notices and links that could not be sent yet, and will be tried again'),
})
export type MailSettings = z.infer<typeof mailSettingsSchema>
