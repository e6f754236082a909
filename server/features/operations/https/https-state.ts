import type { X509Certificate } from 'node:crypto'

/** Both in PEM, under the names that Node's TLS options give them. */
export interface KeyAndCertificate {
  key: string
  cert: string
}

/** What this server presents now. It holds no private key, since routes read it. */
export interface HttpsState {
  certificate: X509Certificate
  /** Absent where the certificate comes from files. */
  authority?: { certificate: X509Certificate; names: string[]; missingNames: string[] }
  /** Why the files could not be read again. The certificate from before is still served. */
  fault?: string
}

let current: HttpsState | undefined

/** Nothing, where this server speaks only plain HTTP. */
export function httpsState(): HttpsState | undefined {
  return current
}

export function setHttpsState(state: HttpsState): void {
  current = state
}
