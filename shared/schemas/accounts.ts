import { z } from 'zod'
import { LIMITS } from '../limits'
import { ROLES } from '../roles'
import { id, listQuery, name, record, text, versioned } from './common'

export const email = text(LIMITS.nameLength)
  .toLowerCase()
  .pipe(z.email({ pattern: z.regexes.html5Email }))
export const password = z.string().min(LIMITS.passwordLength.min).max(LIMITS.passwordLength.max)

export const signInSchema = z.object({
  email: text(LIMITS.nameLength).toLowerCase().min(1),
  password: z.string().min(1).max(LIMITS.passwordLength.max),
})
export type SignIn = z.infer<typeof signInSchema>

export const changePasswordSchema = z.object({
  currentPassword: signInSchema.shape.password,
  newPassword: password,
})
export type ChangePassword = z.infer<typeof changePasswordSchema>

export const firstAdminSchema = z.object({ name, email, password })
export type FirstAdmin = z.infer<typeof firstAdminSchema>

export const setupSchema = firstAdminSchema.extend({ code: name })
export type Setup = z.infer<typeof setupSchema>

export const createUserSchema = firstAdminSchema.extend({
  password: password.optional().describe('With none, the user chooses one through a password link'),
  role: z.enum(ROLES),
  siteIds: z
    .array(id)
    .max(LIMITS.itemsPerPage)
    .nullish()
    .describe('None, or an empty list, means every site'),
})
export type CreateUser = z.infer<typeof createUserSchema>

export const updateUserSchema = createUserSchema.partial().extend({
  ...versioned,
  active: z.boolean().optional(),
  revokeTokens: z
    .boolean()
    .optional()
    .describe('Revokes every API token of the user, and their calendar feed'),
  unlinkOpenId: z
    .boolean()
    .optional()
    .describe('Lets another account of the OpenID provider with this address sign in'),
})
export type UpdateUser = z.infer<typeof updateUserSchema>

export const userSchema = record.extend({
  name: z.string(),
  email: z.string(),
  role: z.enum(ROLES),
  siteIds: z.array(id),
  active: z.boolean(),
  usesOpenId: z.boolean().describe('It is bound to an account of the OpenID provider'),
})
export type User = z.infer<typeof userSchema>

export const sessionSchema = z.object({
  user: userSchema.nullable(),
  needsSetup: z.boolean(),
  maxUploadBytes: z.int(),
  hasOpenId: z.boolean(),
  sendsMail: z.boolean().describe('An administrator has set a mail server'),
  currency: z.string().nullable().describe('That of the plant, once signed in'),
})
export type Session = z.infer<typeof sessionSchema>

export const createTokenSchema = z.object({ name })

export const tokenQuery = listQuery.extend({
  userId: id.optional().describe('For an administrator: whose tokens to list'),
})
export type TokenQuery = z.infer<typeof tokenQuery>

export const tokenSchema = z.object({ id, name: z.string(), createdAt: z.iso.datetime() })
export type Token = z.infer<typeof tokenSchema>

export const newTokenSchema = tokenSchema.extend({ token: z.string().describe('Shown this once') })
export type NewToken = z.infer<typeof newTokenSchema>
