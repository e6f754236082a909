import { isIn, readNetworks } from '#server/platform/networks'

/**
 * Cloud hosts hand out their credentials at such addresses. The last two are the IPv4 range behind NAT64, and the IPv6
 * address that AWS uses for the same purpose. Private and loopback addresses are allowed: a plant's systems are there.
 */
const LINK_LOCAL = readNetworks(['169.254.0.0/16', 'fe80::/10', '64:ff9b::a9fe:0/112', 'fd00:ec2::254'])

/** Whether any of the addresses that a name resolved to is link-local, in IPv4, in IPv6, or as IPv4 within IPv6. */
export function hasLinkLocal(addresses: string[]): boolean {
  return addresses.some((address) => !LINK_LOCAL || isIn(LINK_LOCAL, address.replace(/%.*/, '')))
}
