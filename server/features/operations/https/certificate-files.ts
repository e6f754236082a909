import { createPrivateKey, X509Certificate } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { createSecureContext } from 'node:tls'
import { codeOf, OperatorError, reasonOf } from '#server/platform/errors'
import type { CertificateFiles } from '#server/platform/settings'
import type { KeyAndCertificate } from './https-state'

async function readText(setting: string, path: string): Promise<string> {
  return readFile(path, 'utf8').catch((error: unknown) => {
    throw new OperatorError(`${setting}: ${path} cannot be read (${codeOf(error)}).`)
  })
}

function attempt<T>(step: () => T, fault: (reason: string) => string): T {
  try {
    return step()
  } catch (error) {
    throw new OperatorError(fault(reasonOf(error)))
  }
}

export async function readCertificateFiles(files: CertificateFiles): Promise<KeyAndCertificate> {
  return {
    cert: await readText('MILLWRIGHT_HTTPS_CERTIFICATE', files.cert),
    key: await readText('MILLWRIGHT_HTTPS_KEY', files.key),
  }
}

/** An expired certificate passes: to refuse the start would take plain HTTP down with it. */
export function assertUsable({ cert, key }: KeyAndCertificate, files: CertificateFiles): void {
  const certificate = attempt(
    () => new X509Certificate(cert),
    () => `MILLWRIGHT_HTTPS_CERTIFICATE: ${files.cert} holds no certificate in PEM format.`,
  )
  if (key.includes('ENCRYPTED'))
    throw new OperatorError(
      `MILLWRIGHT_HTTPS_KEY: the key in ${files.key} has a passphrase. Write a copy without it, with \`openssl pkey\`.`,
    )
  const privateKey = attempt(
    () => createPrivateKey(key),
    () => `MILLWRIGHT_HTTPS_KEY: ${files.key} holds no private key in PEM format.`,
  )
  if (!certificate.checkPrivateKey(privateKey))
    throw new OperatorError(
      `MILLWRIGHT_HTTPS_KEY: the key in ${files.key} does not belong to the first certificate in ${files.cert}.`,
    )
  attempt(
    () => createSecureContext({ cert, key }),
    (reason) => `MILLWRIGHT_HTTPS_CERTIFICATE: ${files.cert} cannot be used for HTTPS: ${reason}`,
  )
}
