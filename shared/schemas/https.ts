import { z } from 'zod'

const authoritySchema = z.object({
  name: z.string(),
  fingerprint: z.string().describe('The SHA-256 of its certificate'),
  expiresAt: z.iso.datetime(),
  names: z.array(z.string()).describe('The host names, addresses and networks that it may vouch for'),
  missingNames: z.array(z.string()).describe('Those of this server that it may not vouch for'),
})
export type HttpsAuthority = z.infer<typeof authoritySchema>

const servedSchema = z.object({
  expiresAt: z.iso.datetime().describe('The end of the certificate that this server presents'),
  origin: z.string().describe('Where the caller reaches this server over HTTPS'),
  coversOrigin: z.boolean().describe('Whether the certificate names the host of that origin'),
  trustPageUrl: z.string().describe('The page that sets a device up, over plain HTTP'),
  authority: authoritySchema.nullable().describe('Null where the certificate comes from files'),
})
export type ServedHttps = z.infer<typeof servedSchema>

export const httpsSchema = z.object({
  served: servedSchema.nullable().describe('Null where Millwright itself speaks only plain HTTP'),
})
export type Https = z.infer<typeof httpsSchema>
