import { isIP } from 'node:net'
import { hostname, networkInterfaces } from 'node:os'
import { uniq } from 'es-toolkit'
import { hostOf, isHostName, isIn, readNetworks } from '#server/platform/networks'
import { settings } from '#server/platform/settings'

// A "name" here is a host name, an address, or a network such as 192.168.1.0/24.

/** Every authority has these, so that it is limited both in host names and in addresses, whatever else it is given. */
export const LOOPBACK_NAMES = ['localhost', '127.0.0.1']

export const isNetwork = (name: string): boolean => name.includes('/')

/** Whether an authority that is limited to `permitted` may vouch for this name. */
export function permits(permitted: string[], name: string): boolean {
  const networks = readNetworks(permitted.filter((one) => !isHostName(one)))
  return permitted.includes(name) || (networks !== undefined && isIn(networks, name))
}

/** The IPv4 addresses of this machine. Its IPv6 ones often change by the day. */
function ownAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses = []) => addresses)
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address)
}

function ownHostNames(): string[] {
  const name = hostname().toLowerCase()
  return [name, `${name.split('.')[0]}.local`].filter(isHostName)
}

function configuredNames(): string[] {
  const { publicOrigin, httpsNames = [] } = settings()
  const publicHosts = publicOrigin ? [hostOf(publicOrigin)] : []
  return uniq([...publicHosts.filter((host) => isIP(host) || isHostName(host)), ...httpsNames])
}

/** What a new authority is limited to. */
export function namesForAuthority(): string[] {
  const found = settings().httpsNames ? [] : [...ownAddresses(), ...ownHostNames()]
  return uniq([...configuredNames(), ...found, ...LOOPBACK_NAMES])
}

/** The authority's own names, and this server's addresses within its networks. */
export function namesForCertificate(permitted: string[]): string[] {
  return uniq([...permitted, ...configuredNames(), ...ownAddresses()]).filter(
    (name) => !isNetwork(name) && permits(permitted, name),
  )
}

/**
 * What this server goes by, and the authority cannot vouch for. Addresses that were found and not configured count only
 * when none of them is left, since those of a VPN or of containers come and go.
 */
export function missingNames(permitted: string[]): string[] {
  const [configured, addresses] = [configuredNames(), ownAddresses()]
  const missing = configured.filter((name) => !permits(permitted, name))
  if (missing.length > 0 || !configured.every(isNetwork)) return missing
  return addresses.some((address) => permits(permitted, address)) ? [] : addresses
}
