import { BlockList, isIP } from 'node:net'

const NAMED: Record<string, string[]> = { loopback: ['127.0.0.0/8', '::1'] }

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4')

/** Reads addresses and networks such as 10.0.0.0/8. It gives nothing if one of them is neither. */
export function readNetworks(entries: string[]): BlockList | undefined {
  const networks = new BlockList()
  try {
    for (const entry of entries.flatMap((name) => NAMED[name] ?? name)) {
      const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? []
      if (bits) networks.addSubnet(address, Number(bits), familyOf(address))
      else networks.addAddress(address, familyOf(address))
    }
    return networks
  } catch {
    return undefined
  }
}

export function isIn(networks: BlockList, address: string): boolean {
  return isIP(address) !== 0 && networks.check(address, familyOf(address))
}

/** In lower case. Its last label starts with a letter, so that a mistyped address does not pass for one. */
export function isHostName(name: string): boolean {
  return name.length <= 253 && /^([a-z\d][a-z\d-]{0,62}\.)*[a-z][a-z\d-]{0,62}$/.test(name)
}

/** The host of a web address, without the brackets of an IPv6 address. */
export function hostOf(url: string): string {
  return new URL(url).hostname.replace(/^\[|\]$/g, '')
}
