import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { readHeader } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Column } from './column'
import { shareKnown } from './plant-names'
import { isForeign, isUnexplained, SURE, type Scores, type Scoring } from './scores'

const SHOP =
  /^\S+\.(com|net|fr|de|es|it|nl|pl|uk|br)$|amazon|aliexpress|ebay|mcmaster|farnell|mouser|digi-?key|misumi|conrad|^rs\b/i

export const countRole = ({ kind }: Scoring): Role => (kind === 'structure' ? 'quantity' : 'stock')

/** A column that is not understood, and whose values the plant already knows as sites, suppliers or machines. */
export function addPlantRecords(scores: Scores, scoring: Scoring): void {
  const { plant, kind } = scoring
  for (const column of scores.filledColumns
    .filter(isUnexplained)
    .filter(({ profile }) => profile.counts < 0.5))
    for (const role of ['site', 'supplier', 'category', 'location', 'machine', 'reference'] as const)
      if (shareKnown(column, plant[role]) >= 0.6 && !scores.hasSure(role))
        scores.raise(column, role === 'machine' && kind === 'machine' ? 'name' : role, 0.6, false)
}

/** A column that is one times another is a line's total, and its factors are a count and a price. */
export function addProducts(scores: Scores, scoring: Scoring): void {
  for (const { total, factors } of scoring.relations.products(scores.filledColumns)) {
    const isMoney = [total, ...factors].some(
      (column) => scores.of(column, 'price') + scores.of(column, 'lineTotal') + column.profile.money > 0,
    )
    if (!(isMoney || isForeign(scores)) || scores.of(total, 'stock') + scores.of(total, 'quantity') >= SURE)
      continue
    scores.rolesOf(total).clear()
    scores.set(total, 'lineTotal', 1.2, false)
    const asCount = (column: Column): number =>
      scores.of(column, 'stock') +
      scores.of(column, 'quantity') -
      scores.of(column, 'price') +
      column.profile.counts / 2 -
      column.profile.money
    const [count, price] = scores.filledColumns
      .filter((column) => factors.includes(column))
      .sort((a, b) => asCount(b) - asCount(a))
    if (count && price && asCount(count) > asCount(price)) {
      if (price.header.concepts.size === 0 || scores.of(price, 'price') > 0)
        scores.raise(price, 'price', scores.of(price, 'price') + 0.6, false)
      if (count.header.concepts.size === 0) scores.raise(count, countRole(scoring), 0.45)
    }
  }
}

/** A cost that rises with the quantity, from one row of a part to the next, is that of the line. */
export function addLineCosts(scores: Scores, { relations }: Scoring): void {
  const [item] = [...scores.candidatesFor('reference'), ...scores.candidatesFor('name')]
  const [count] = [...scores.candidatesFor('quantity'), ...scores.candidatesFor('stock')]
  for (const price of scores.candidatesFor('price'))
    if (item && count && relations.risesWith(price, count, item)) scores.set(price, 'price', 0, false)
}

/** In a shopping list, "Site" is a web site. */
export function addShops(scores: Scores, scoring: Scoring): void {
  if (scoring.subject === 'machines') return
  for (const column of scores.filledColumns.filter((one) => scores.of(one, 'site') > 0)) {
    const { relations, plant } = scoring
    const isShop = (text: string): boolean => SHOP.test(text) || readHeader(text).concepts.has('supplier')
    const namesShops =
      column.profile.texts.slice(0, 50).filter(isShop).length >
        Math.min(50, column.profile.texts.length) / 2 ||
      shareKnown(column, plant.supplier) > 0.5 ||
      scores.filledColumns.some(
        (other) => other.profile.addresses > 0.5 && relations.namesHostsOf(column, other),
      )
    if (namesShops && shareKnown(column, plant.site) < 0.5) scores.raise(column, 'supplier', 1.1)
  }
}

/** A "Name" that changes exactly when the site or the supplier does is theirs, and not that of the row. */
export function addNamesOfOthers(scores: Scores, { relations }: Scoring): void {
  const others = (['site', 'bin', 'location', 'supplier', 'category'] as const).flatMap((role) =>
    scores.candidatesFor(role),
  )
  const names = scores.candidatesFor('name')
  for (const column of names.length > 1 ? names : []) {
    const { variety, texts } = column.profile
    const goesWith = (other: Column): boolean =>
      other !== column &&
      other.profile.fill > 0.9 &&
      relations.determines(other, column) > 0.95 &&
      relations.determines(column, other) > 0.8
    if (variety < 0.3 && new Set(texts).size > 2 && others.some(goesWith))
      scores.set(column, 'name', scores.of(column, 'name') / 4, true)
  }
}
