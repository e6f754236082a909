// The library needs this before it loads.
import 'reflect-metadata'
import { KeyObject, randomBytes } from 'node:crypto'
import { AsnConvert } from '@peculiar/asn1-schema'
import {
  GeneralName,
  GeneralSubtree,
  GeneralSubtrees,
  id_ce_nameConstraints,
  NameConstraints,
} from '@peculiar/asn1-x509'
import * as x509 from '@peculiar/x509'
import { millisecondsInDay } from 'date-fns/constants'
import { isHostName } from '#server/platform/networks'
import type { KeyAndCertificate } from './https-state'
import { isNetwork } from './server-names'

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const AUTHORITY_DAYS = 20 * 365
/** The longest that every browser accepts. */
const CERTIFICATE_DAYS = 397
/** A domain that is reserved, and that nobody can hold. */
const NOWHERE = 'invalid'

/** It starts a day early, for a device whose clock is behind. */
function validity(days: number): { notBefore: Date; notAfter: Date } {
  const start = Date.now() - millisecondsInDay
  return { notBefore: new Date(start), notAfter: new Date(start + days * millisecondsInDay) }
}

const newKeys = (): Promise<CryptoKeyPair> => crypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify'])

const serversOnly = (): x509.Extension =>
  new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth])

function inPem(keys: CryptoKeyPair, certificate: x509.X509Certificate): KeyAndCertificate {
  return {
    key: KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: `${certificate.toString('pem')}\n`,
  }
}

function subtreesOf(names: Partial<GeneralName>[]): GeneralSubtrees {
  return new GeneralSubtrees(names.map((name) => new GeneralSubtree({ base: new GeneralName(name) })))
}

function asNetwork(name: string): string {
  return isNetwork(name) ? name : `${name}/${name.includes(':') ? 128 : 32}`
}

function nameConstraints(names: string[]): x509.Extension {
  const hosts = names.filter(isHostName)
  const constraints = new NameConstraints({
    permittedSubtrees: subtreesOf([
      ...names.map((name) => (isHostName(name) ? { dNSName: name } : { iPAddress: asNetwork(name) })),
      // A type of name that is not listed would be allowed without limit.
      { rfc822Name: NOWHERE },
      { uniformResourceIdentifier: NOWHERE },
    ]),
    // A permitted name includes all below it: a machine called "tools" would get that whole top-level domain.
    excludedSubtrees: subtreesOf(
      hosts
        .map((host) => `.${host}`)
        .filter((below) => !hosts.some((host) => host.endsWith(below)))
        .map((dNSName) => ({ dNSName })),
    ),
  })
  return new x509.Extension(id_ce_nameConstraints, true, AsnConvert.serialize(constraints))
}

/** An authority that can vouch for servers of these names, and for nothing else. */
export async function createAuthority(names: string[]): Promise<KeyAndCertificate> {
  const keys = await newKeys()
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    // The suffix tells two authorities apart in a phone's list.
    name: `CN=Millwright ${randomBytes(3).toString('hex').toUpperCase()}, O=Millwright`,
    ...validity(AUTHORITY_DAYS),
    keys,
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      serversOnly(),
      nameConstraints(names),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  })
  return inPem(keys, certificate)
}

/** A server's certificate for these host names and addresses, with a new key. */
export async function issueCertificate(
  authority: KeyAndCertificate,
  names: string[],
): Promise<KeyAndCertificate> {
  const keys = await newKeys()
  const issuer = new x509.X509Certificate(authority.cert)
  const certificate = await x509.X509CertificateGenerator.create({
    // With a space in it, no verifier takes this for a host name and holds it against the constraints.
    subject: 'CN=Millwright server',
    issuer: issuer.subjectName,
    ...validity(CERTIFICATE_DAYS),
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey(
      'pkcs8',
      x509.PemConverter.decodeFirst(authority.key),
      ALGORITHM,
      false,
      ['sign'],
    ),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      serversOnly(),
      new x509.SubjectAlternativeNameExtension(
        names.map((value): x509.JsonGeneralName => ({ type: isHostName(value) ? 'dns' : 'ip', value })),
      ),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(issuer.publicKey),
    ],
  })
  return inPem(keys, certificate)
}
