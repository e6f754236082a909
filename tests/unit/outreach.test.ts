import { describe, expect, it } from 'vitest'
import { findMentions } from '#shared/text/find-mentions'
import { nextDigest } from '#server/features/outreach/inbox/mail-choices'
import { hasLinkLocal } from '#server/features/outreach/webhooks/link-local'

describe('mentions', () => {
  const people = ['Ann', 'Ann Lee', 'Éloïse Petit', 'Jean Roy', 'Jean Caron', 'Jean-Luc Roy'].map((name) => ({
    id: name,
    name,
  }))

  it.each([
    ['@Ann Lee, look', ['Ann Lee']],
    ['@ann and (@ELOISE petit).', ['Ann', 'Éloïse Petit']],
    ['@Éloïse, and again @Éloïse', ['Éloïse Petit']],
    ['@Jean-Luc', ['Jean-Luc Roy']],
    ['@Jean has two bearers', []],
    ['@Annabel, ann@ann.test, 4 @ 5 bar, @', []],
  ])('in “%s” are %j', (text, expected) => expect(findMentions(text, people)).toEqual(expected))
})

it.each([
  ['Europe/Paris', '2026-03-28T05:59:00Z', '2026-03-28T06:00:00.000Z'],
  ['Europe/Paris', '2026-03-28T06:00:00Z', '2026-03-29T05:00:00.000Z'],
  ['Pacific/Auckland', '2026-12-31T20:00:00Z', '2027-01-01T18:00:00.000Z'],
])('sends the digest at seven in %s, after %s', (zone, now, expected) => {
  expect(nextDigest(zone, new Date(now)).toISOString()).toBe(expected)
})

describe('a webhook', () => {
  it.each([
    '169.254.0.1',
    '169.254.255.255',
    'fe80::1',
    'FEBF::1',
    'fe80::1%eth0',
    '::ffff:169.254.1.1',
    '::ffff:a9fe:101',
    '64:ff9b::a9fe:101',
  ])('is refused a name that has %s among its addresses', (address) =>
    expect(hasLinkLocal(['10.0.0.5', address])).toBe(true),
  )

  it('may reach private, loopback and public addresses', () => {
    expect(
      hasLinkLocal([
        '10.0.0.5',
        '127.0.0.1',
        '::1',
        '169.253.255.255',
        '169.255.0.0',
        'fd12::1',
        '2001:db8::1',
      ]),
    ).toBe(false)
  })
})
