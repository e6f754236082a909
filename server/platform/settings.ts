import { resolve } from 'node:path'
import envPaths from 'env-paths'
import { z } from 'zod'
import { MEBIBYTE } from '#shared/limits'
import { OperatorError } from './errors'

const environmentSchema = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: 'expected postgres://user:password@host/database' })
    .optional(),
  MILLWRIGHT_DATA_DIR: z.string().default(envPaths('millwright', { suffix: '' }).data),
  MILLWRIGHT_ADMIN_EMAIL: z.string().optional(),
  MILLWRIGHT_ADMIN_PASSWORD: z.string().optional(),
  MILLWRIGHT_MAX_UPLOAD_MB: z.coerce.number().positive().default(50),
  NUXT_APP_BASE_URL: z.string().startsWith('/').default('/'),
})

const settingsSchema = environmentSchema.transform((env) => ({
  port: env.PORT,
  host: env.HOST,
  databaseUrl: env.DATABASE_URL,
  dataDir: resolve(env.MILLWRIGHT_DATA_DIR),
  adminEmail: env.MILLWRIGHT_ADMIN_EMAIL,
  adminPassword: env.MILLWRIGHT_ADMIN_PASSWORD,
  maxUploadBytes: Math.floor(env.MILLWRIGHT_MAX_UPLOAD_MB * MEBIBYTE),
  /** Starts and ends with a slash. */
  basePath: env.NUXT_APP_BASE_URL.replace(/\/*$/, '/'),
}))

export type Settings = z.infer<typeof settingsSchema>

/** Read on each call of the command, and once by the server. An empty variable counts as unset. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value))
  const result = settingsSchema.safeParse(given)
  if (result.success) return result.data
  throw new OperatorError(
    result.error.issues.map((issue) => `${issue.path.join('.')} is not valid: ${issue.message}`).join('\n'),
  )
}

let current: Settings | undefined

export function settings(): Settings {
  return (current ??= readSettings(process.env))
}
