import { BlockList } from 'node:net'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { z } from 'zod'
import { MEBIBYTE } from '#shared/limits'
import { isTimeZone } from '#shared/time-zones'
import { OperatorError } from './errors'
import { isHostName, readNetworks } from './networks'
import { isSchedule } from './schedule'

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

/** The build copies the data of each, from the packages that it finds. */
const OCR_LANGUAGES = ['eng', 'fra', 'deu', 'spa']

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full']

/** A wider network than a /16, or a /48 in IPv6, would let the authority vouch for far more than a plant. */
function isCertifiable(name: string): boolean {
  const [address = '', bits = Infinity] = name.split('/')
  const isNarrow = Number(bits) >= (address.includes(':') ? 48 : 16)
  return isHostName(name) || (isNarrow && readNetworks([name]) !== undefined)
}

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
    MILLWRIGHT_OIDC_EMAIL_CLAIM: z.string().default('email'),
    MILLWRIGHT_OIDC_TRUST_EMAIL: z.stringbool().default(false),
  })
  .transform((env) => ({
    issuer: env.MILLWRIGHT_OIDC_ISSUER,
    clientId: env.MILLWRIGHT_OIDC_CLIENT_ID,
    clientSecret: env.MILLWRIGHT_OIDC_CLIENT_SECRET,
    newUserRole: env.MILLWRIGHT_OIDC_NEW_USER_ROLE,
    emailClaim: env.MILLWRIGHT_OIDC_EMAIL_CLAIM,
    trustsEmail: env.MILLWRIGHT_OIDC_TRUST_EMAIL,
  }))

const environmentSchema = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: 'expected postgres://user:password@host/database' })
    // The name that node-postgres has for it.
    .overwrite((url) => url.replace('sslmode=no-verify', 'sslmode=require'))
    .refine(
      (url) => SSL_MODES.includes(URL.parse(url)?.searchParams.get('sslmode') ?? 'disable'),
      `expected an sslmode of ${SSL_MODES.join(', ')}`,
    )
    .optional(),
  MILLWRIGHT_POSTGRES_BIN: z.string().optional(),
  MILLWRIGHT_DATA_DIR: z.string().default(defaultDataDir),
  MILLWRIGHT_ADMIN_EMAIL: z.string().optional(),
  MILLWRIGHT_ADMIN_PASSWORD: z.string().optional(),
  MILLWRIGHT_MAX_UPLOAD_MB: z.coerce.number().positive().default(50),
  MILLWRIGHT_DENIED_TYPES: list.prefault(EXECUTABLES),
  MILLWRIGHT_OCR_LANGUAGES: list
    .pipe(z.array(z.enum(OCR_LANGUAGES, `expected some of ${OCR_LANGUAGES.join(', ')}`)).min(1))
    .prefault('eng,fra'),
  MILLWRIGHT_SHARE_ORIGINS: list.prefault(''),
  MILLWRIGHT_TRUSTED_PROXIES: list
    .transform(readNetworks)
    .pipe(z.instanceof(BlockList, { error: 'expected addresses, networks such as 10.0.0.0/8, or loopback' }))
    .optional(),
  MILLWRIGHT_PUBLIC_URL: webAddress.optional(),
  MILLWRIGHT_HTTPS: z.stringbool('expected on or off').optional(),
  MILLWRIGHT_HTTPS_NAMES: list
    .refine(
      (names) => names.length > 0 && names.every(isCertifiable),
      'expected host names, addresses, or networks no wider than 10.1.0.0/16, with no port',
    )
    .optional(),
  MILLWRIGHT_HTTPS_CERTIFICATE: z.string().optional(),
  MILLWRIGHT_HTTPS_KEY: z.string().optional(),
  MILLWRIGHT_BACKUP_DIR: z.string().optional(),
  MILLWRIGHT_BACKUP_SCHEDULE: z
    .string()
    .refine(
      (cron) => cron === 'off' || isSchedule(cron),
      'expected five cron fields that come round, such as 0 2 * * *, or off',
    )
    .default('0 2 * * *'),
  MILLWRIGHT_BACKUP_KEEP: z.coerce.number().int().min(1).default(7),
  MILLWRIGHT_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error']).default('info'),
  NUXT_APP_BASE_URL: z.string().startsWith('/').default('/'),
  // The C library has other forms, such as :/etc/localtime. Where one names no zone, the server goes by UTC.
  TZ: z
    .string()
    .refine(
      (zone) => !/^[a-z]+\//i.test(zone) || isTimeZone(zone),
      'expected a time zone such as Europe/Paris',
    )
    .optional(),
})

export interface CertificateFiles {
  cert: string
  key: string
}

/** One file may hold both. */
function certificateFiles(cert: string | undefined, key: string | undefined): CertificateFiles | undefined {
  return cert ? { cert: resolve(cert), key: resolve(key ?? cert) } : undefined
}

const consistentEnvironment = environmentSchema
  .refine((env) => !env.MILLWRIGHT_HTTPS_KEY || env.MILLWRIGHT_HTTPS_CERTIFICATE, {
    path: ['MILLWRIGHT_HTTPS_CERTIFICATE'],
  })
  .refine((env) => !env.MILLWRIGHT_HTTPS_NAMES || !env.MILLWRIGHT_HTTPS_CERTIFICATE, {
    path: ['MILLWRIGHT_HTTPS_NAMES'],
    error: 'a given certificate has names of its own',
  })
  .refine(
    (env) =>
      !env.MILLWRIGHT_HTTPS_NAMES || env.MILLWRIGHT_HTTPS_CERTIFICATE || env.MILLWRIGHT_HTTPS !== undefined,
    { path: ['MILLWRIGHT_HTTPS'] },
  )

const settingsSchema = consistentEnvironment.transform((env) => ({
  port: env.PORT,
  host: env.HOST,
  databaseUrl: env.DATABASE_URL,
  dataDir: resolve(env.MILLWRIGHT_DATA_DIR),
  postgresPrograms: env.MILLWRIGHT_POSTGRES_BIN && resolve(env.MILLWRIGHT_POSTGRES_BIN),
  trustedProxies: env.MILLWRIGHT_TRUSTED_PROXIES,
  adminEmail: env.MILLWRIGHT_ADMIN_EMAIL,
  adminPassword: env.MILLWRIGHT_ADMIN_PASSWORD,
  maxUploadBytes: Math.floor(env.MILLWRIGHT_MAX_UPLOAD_MB * MEBIBYTE),
  deniedTypes: env.MILLWRIGHT_DENIED_TYPES.map((entry) => entry.replace(/^\./, '')),
  ocrLanguages: env.MILLWRIGHT_OCR_LANGUAGES,
  shareOrigins: env.MILLWRIGHT_SHARE_ORIGINS.map((origin) => origin.replace(/\/$/, '')),
  publicOrigin: env.MILLWRIGHT_PUBLIC_URL && new URL(env.MILLWRIGHT_PUBLIC_URL).origin,
  servesHttps: env.MILLWRIGHT_HTTPS ?? env.MILLWRIGHT_HTTPS_CERTIFICATE !== undefined,
  httpsNames: env.MILLWRIGHT_HTTPS_NAMES,
  certificateFiles: certificateFiles(env.MILLWRIGHT_HTTPS_CERTIFICATE, env.MILLWRIGHT_HTTPS_KEY),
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

/** The variables that look like settings and are none. They stop no start, since Kubernetes adds some of its own. */
export function unknownSettings(): string[] {
  const known = [environmentSchema, s3Schema.in, oidcSchema.in].flatMap(({ shape }) => Object.keys(shape))
  const isOthers = /^MILLWRIGHT_(COMMAND_DIR|PORT|SERVICE_)/
  return Object.keys(process.env).filter(
    (name) => name.startsWith('MILLWRIGHT_') && !known.includes(name) && !isOthers.test(name),
  )
}

let current: Settings | undefined

export function settings(): Settings {
  return (current ??= readSettings(process.env))
}
