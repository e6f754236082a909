import { describe, expect, it } from 'vitest'
import { rolesOf } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { headerKey, readHeader } from '#server/features/exchange/spreadsheets/headers/read-header'
import { VOCABULARIES } from '#server/features/exchange/spreadsheets/headers/vocabulary'

describe('the vocabulary', () => {
  const entries = VOCABULARIES.flatMap(Object.entries)
  const words = entries.flatMap(([, listed]) => listed.split(', '))

  it('lists each word once, as a header is folded', () => {
    expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([])
    expect(words.filter((word) => headerKey(word) !== word.replace('*', ''))).toEqual([])
  })

  it('names only the concepts of its English file', () => {
    const known = [...Object.keys(VOCABULARIES[0]), 'functional']
    expect(
      entries.flatMap(([concepts]) => concepts.split(' ')).filter((one) => !known.includes(one)),
    ).toEqual([])
  })
})

it.each([
  ['Lieferantenartikelnummer', 'supplierReference'],
  ['Supplier 2', 'supplier'],
  ['partNumber', 'reference'],
  ['P/N', 'reference'],
  ['Discription', 'description'],
  ['Descrip. breve', 'description'],
  ['Prix unit. HT', 'price'],
  ['Preis/Stk. [€]', 'price'],
  ['Valor total', 'lineTotal'],
  ['Min. Qty *', 'minimum'],
  ['Qty on order', undefined],
  ['Max stock', undefined],
  ['Hourly cost', undefined],
  ['Prix (k€)', undefined],
  ['Supplier phone', undefined],
  ['Project name', undefined],
])('reads the header %s as %s', (header, role) => {
  const [likeliest] = [...rolesOf(readHeader(header), 'parts')].sort((a, b) => b[1] - a[1])
  expect(likeliest?.[0]).toBe(role)
})
