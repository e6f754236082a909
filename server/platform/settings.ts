import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { z } from 'zod'
import { MEBIBYTE } from '#shared/limits'
import { OperatorError } from './errors'

const EXECUTABLES = [
  'exe,dll,com,scr,pif,cpl,msi,msp,bat,cmd,ps1,vbs,vbe,jse,wsf,hta,lnk,jar,apk,sh',
  'application/x-msdownload,application/x-elf,application/x-mach-binary,application/java-archive,text/x-script',
].join()

/** Worked out only when it is needed: the user of a container may have no home. */
function defaultDataDir(): string {
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share'
  return join(process.env.XDG_DATA_HOME || process.env.LOCALAPPDATA || join(homedir(), usual), 'millwright')
}

const list = z.string().transform((text) =>
  text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean),
)
const webAddress = z.url({
  protocol: /^https?$/,
  error: 'expected an address that starts with http:// or https://',
})

const s3Schema = z
  .object({
    MILLWRIGHT_S3_BUCKET: z.string(),
    MILLWRIGHT_S3_ACCESS_KEY_ID: z.string(),
    MILLWRIGHT_S3_SECRET_ACCESS_KEY: z.string(),
    MILLWRIGHT_S3_ENDPOINT: webAddress,
    MILLWRIGHT_S3_REGION: z.string().default('us-east-1'),
    MILLWRIGHT_S3_PREFIX: z.string().default(''),
  })
  .transform((env) => ({
    bucket: env.MILLWRIGHT_S3_BUCKET,
    accessKeyId: env.MILLWRIGHT_S3_ACCESS_KEY_ID,
    secretAccessKey: env.MILLWRIGHT_S3_SECRET_ACCESS_KEY,
    endpoint: env.MILLWRIGHT_S3_ENDPOINT,
    region: env.MILLWRIGHT_S3_REGION,
    prefix: env.MILLWRIGHT_S3_PREFIX.replace(/^\/+|\/+$/g, ''),
  }))

const oidcSchema = z
  .object({
    MILLWRIGHT_OIDC_ISSUER: webAddress,
    MILLWRIGHT_OIDC_CLIENT_ID: z.string(),
    MILLWRIGHT_OIDC_CLIENT_SECRET: z.string(),
    MILLWRIGHT_OIDC_NEW_USER_ROLE: z.enum(['viewer', 'manager']).optional(),
  })
  .transform((env) => ({
    issuer: env.MILLWRIGHT_OIDC_ISSUER,
    clientId: env.MILLWRIGHT_OIDC_CLIENT_ID,
    clientSecret: env.MILLWRIGHT_OIDC_CLIENT_SECRET,
    newUserRole: env.MILLWRIGHT_OIDC_NEW_USER_ROLE,
  }))

const environmentSchema = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: 'expected postgres://user:password@host/database' })
    .optional(),
  MILLWRIGHT_DATA_DIR: z.string().default(defaultDataDir),
  MILLWRIGHT_ADMIN_EMAIL: z.string().optional(),
  MILLWRIGHT_ADMIN_PASSWORD: z.string().optional(),
  MILLWRIGHT_MAX_UPLOAD_MB: z.coerce.number().positive().default(50),
  MILLWRIGHT_DENIED_TYPES: list.prefault(EXECUTABLES),
  MILLWRIGHT_SHARE_ORIGINS: list.prefault(''),
  MILLWRIGHT_PUBLIC_URL: webAddress.optional(),
  MILLWRIGHT_BACKUP_DIR: z.string().optional(),
  MILLWRIGHT_BACKUP_SCHEDULE: z
    .string()
    .regex(/^(off|([\w*,/-]+ +){4}[\w*,/-]+)$/, 'expected five cron fields, or off')
    .default('0 2 * * *'),
  MILLWRIGHT_BACKUP_KEEP: z.coerce.number().int().min(1).default(7),
  MILLWRIGHT_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error']).default('info'),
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
  deniedTypes: env.MILLWRIGHT_DENIED_TYPES.map((entry) => entry.replace(/^\./, '')),
  shareOrigins: env.MILLWRIGHT_SHARE_ORIGINS.map((origin) => origin.replace(/\/$/, '')),
  publicOrigin: env.MILLWRIGHT_PUBLIC_URL && new URL(env.MILLWRIGHT_PUBLIC_URL).origin,
  backupDir: resolve(env.MILLWRIGHT_BACKUP_DIR ?? join(env.MILLWRIGHT_DATA_DIR, 'backups')),
  backupSchedule: env.MILLWRIGHT_BACKUP_SCHEDULE === 'off' ? undefined : env.MILLWRIGHT_BACKUP_SCHEDULE,
  backupsKept: env.MILLWRIGHT_BACKUP_KEEP,
  logLevel: env.MILLWRIGHT_LOG_LEVEL,
  /** Starts and ends with a slash. */
  basePath: env.NUXT_APP_BASE_URL.replace(/\/*$/, '/'),
}))

export type Settings = z.infer<typeof settingsSchema> & {
  s3?: z.infer<typeof s3Schema>
  oidc?: z.infer<typeof oidcSchema>
}

/** An empty variable counts as unset. */
function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value))

  function read<T>(schema: z.ZodType<T>): T {
    const result = schema.safeParse(given)
    if (result.success) return result.data
    const faults = result.error.issues.map(({ path: [name], message }) =>
      String(name) in given ? `${String(name)} is not valid: ${message}` : `${String(name)} must be set too.`,
    )
    throw new OperatorError(faults.join('\n'))
  }

  /** A group that is half set is a mistake, never a reason to fall back on the default. */
  function readGroup<T>(prefix: string, schema: z.ZodType<T>): T | undefined {
    return Object.keys(given).some((name) => name.startsWith(prefix)) ? read(schema) : undefined
  }
  return {
    ...read(settingsSchema),
    s3: readGroup('MILLWRIGHT_S3_', s3Schema),
    oidc: readGroup('MILLWRIGHT_OIDC_', oidcSchema),
  }
}

let current: Settings | undefined

export function settings(): Settings {
  return (current ??= readSettings(process.env))
}
