import type { X509Certificate } from 'node:crypto'
import { isIP } from 'node:net'
import { millisecondsInDay } from 'date-fns/constants'
import type { Warning } from '#shared/schemas/administration'
import type { Https } from '#shared/schemas/https'
import { hostOf } from '#server/platform/networks'
import { settings } from '#server/platform/settings'
import { httpsState, type HttpsState } from './https-state'
import { LOOPBACK_NAMES, namesForCertificate } from './server-names'

const WARN_WITHIN_MS = 14 * millisecondsInDay

/** A certificate that lasts only days warns in the last quarter of its life, and so not all the time. */
function expiresSoon({ validFromDate, validToDate }: X509Certificate): boolean {
  const life = validToDate.getTime() - validFromDate.getTime()
  return validToDate.getTime() - Date.now() < Math.min(WARN_WITHIN_MS, life / 4)
}

/** The one that somebody must replace in the end. The server renews those that its authority signs. */
const lastingCertificate = (state: HttpsState): X509Certificate => (state.authority ?? state).certificate

export function httpsWarnings(): Warning[] {
  const state = httpsState()
  if (!state) return []
  const warnings: (Warning | false)[] = [
    expiresSoon(lastingCertificate(state)) && 'certificateExpiring',
    state.fault !== undefined && 'certificateUnusable',
    Boolean(state.authority?.missingNames.length) && 'certificateNameMissing',
  ]
  return warnings.filter((warning) => warning !== false)
}

function covers(certificate: X509Certificate, host: string): boolean {
  const match = isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host, { subject: 'never' })
  return match !== undefined
}

/** Where a phone opens the trust page. `localhost` would lead it to itself. */
function trustPageUrl({ authority }: HttpsState, plainOrigin: string): string {
  const url = new URL(`${settings().basePath}trust`, plainOrigin)
  if (authority && LOOPBACK_NAMES.includes(url.hostname)) {
    const name = namesForCertificate(authority.names).find((one) => !LOOPBACK_NAMES.includes(one))
    if (name) url.hostname = isIP(name) === 6 ? `[${name}]` : name
  }
  return url.href
}

/** `origins` are where the asking device reaches this server by each protocol. */
export function describeHttps(origins: { plain: string; secure: string }): Https {
  const state = httpsState()
  if (!state) return { served: null }
  const { certificate, authority } = state
  return {
    served: {
      expiresAt: certificate.validToDate.toISOString(),
      origin: origins.secure,
      coversOrigin: covers(certificate, hostOf(origins.secure)),
      trustPageUrl: trustPageUrl(state, origins.plain),
      authority: authority
        ? {
            name: String(authority.certificate.toLegacyObject().subject.CN),
            fingerprint: authority.certificate.fingerprint256,
            expiresAt: authority.certificate.validToDate.toISOString(),
            names: authority.names,
            missingNames: authority.missingNames,
          }
        : null,
    },
  }
}
