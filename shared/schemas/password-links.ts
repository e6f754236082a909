import { z } from 'zod'
import { email, password } from './accounts'
import { name } from './common'

export const createPasswordLinkSchema = z.object({
  mail: z.boolean().default(false).describe('Also mails the user a link, if a mail server is set'),
})

export const passwordLinkSchema = z.object({
  url: z.string().describe('Shown this once'),
  expiresAt: z.iso.datetime(),
  mailed: z.boolean().describe('A mail is on its way'),
})
export type PasswordLink = z.infer<typeof passwordLinkSchema>

export const forgotPasswordSchema = z.object({ email })

export const linkTokenSchema = z.object({ token: name.describe('What follows the # in the link') })

export const linkHolderSchema = z.object({
  name: z.string(),
  email: z.string(),
  isInvitation: z.boolean().describe('The user has no password yet'),
})
export type LinkHolder = z.infer<typeof linkHolderSchema>

export const choosePasswordSchema = linkTokenSchema.extend({ password })
export type ChoosePassword = z.infer<typeof choosePasswordSchema>
