import { X509Certificate } from 'node:crypto'
import { millisecondsInDay } from 'date-fns/constants'
import { isEqual } from 'es-toolkit'
import { OperatorError } from '#server/platform/errors'
import { log } from '#server/platform/log'
import { poll } from '#server/platform/poll'
import { settings, type CertificateFiles } from '#server/platform/settings'
import { certify, readAuthority } from './authority'
import { assertUsable, readCertificateFiles } from './certificate-files'
import { httpsState, setHttpsState, type KeyAndCertificate } from './https-state'
import { missingNames, namesForCertificate } from './server-names'

const RENEW_WITHIN_MS = 30 * millisecondsInDay

type Present = (credentials: KeyAndCertificate) => void
type Refresh = () => Promise<void>

/** Calls `present` with the first certificate before it resolves, and with each later one while the server runs. */
export async function keepCertificate(present: Present): Promise<void> {
  const { certificateFiles } = settings()
  const refresh = certificateFiles ? followFiles(certificateFiles, present) : followAuthority(present)
  await refresh()
  poll('keep-certificate', () => refresh().then(() => false))
}

/** A certificate from the future is due too: the clock was wrong when it was made. */
function isDue({ validFromDate, validToDate }: X509Certificate): boolean {
  return Date.now() < validFromDate.getTime() || Date.now() > validToDate.getTime() - RENEW_WITHIN_MS
}

/** Each server signs a certificate of its own, and keeps it only in memory. */
function followAuthority(present: Present): Refresh {
  let issuedFor: unknown
  return async () => {
    const authority = await readAuthority()
    const [names, missing] = [namesForCertificate(authority.names), missingNames(authority.names)]
    const wanted = [authority.cert, names, missing]
    const state = httpsState()
    if (state && isEqual(wanted, issuedFor) && !isDue(state.certificate)) return

    const credentials = await certify(authority, names)
    present(credentials)
    issuedFor = wanted
    setHttpsState({
      certificate: new X509Certificate(credentials.cert),
      authority: {
        certificate: new X509Certificate(authority.cert),
        names: authority.names,
        missingNames: missing,
      },
    })
    log('info', 'Issued a certificate for HTTPS.', { names })
    if (missing.length > 0)
      log('warn', 'The HTTPS authority cannot vouch for these names. Run `millwright replace-authority`.', {
        names: missing,
      })
  }
}

/** The contents are compared, since a watcher misses a link that is swapped, as certbot and Kubernetes do. */
function followFiles(files: CertificateFiles, present: Present): Refresh {
  let presented: KeyAndCertificate | undefined
  return async () => {
    const state = httpsState()
    try {
      const credentials = await readCertificateFiles(files)
      if (isEqual(credentials, presented) && !state?.fault) return
      assertUsable(credentials, files)
      present(credentials)
      presented = credentials
      const certificate = new X509Certificate(credentials.cert)
      setHttpsState({ certificate })
      log('info', 'Read the certificate for HTTPS.', { expiresAt: certificate.validToDate })
    } catch (error) {
      if (!state || !(error instanceof OperatorError)) throw error
      if (state.fault !== error.message)
        log('warn', `${error.message} The previous certificate stays in use.`)
      setHttpsState({ ...state, fault: error.message })
    }
  }
}
