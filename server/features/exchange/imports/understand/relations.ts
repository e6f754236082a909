import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { TableRow } from '../table/table'
import type { SheetColumn } from './column'
import { numberIn, SAMPLE_ROWS } from './profile-column'

const MOST_NUMBER_COLUMNS = 14

interface Product<T> {
  total: T
  factors: T[]
}

/** What the columns of a table have to do with each other, judged on its first rows. */
export class Relations {
  private readonly allRows: TableRow[]
  private readonly rows: TableRow[]
  private readonly texts = new Map<number, string[]>()
  private readonly values = new Map<number, Set<string>>()

  constructor(rows: TableRow[]) {
    this.allRows = rows
    this.rows = rows.slice(0, SAMPLE_ROWS)
  }

  /** One for each row, in lower case, and blank for a placeholder. */
  textsOf({ index }: SheetColumn): string[] {
    const texts =
      this.texts.get(index) ??
      this.rows.map(({ cells }) => (isPlaceholder(cells[index]) ? '' : textOf(cells[index]).toLowerCase()))
    this.texts.set(index, texts)
    return texts
  }

  /** 1 when each value of `key` always comes with the same value of `other`, and less the more often it does not. */
  determines(key: SheetColumn, other: SheetColumn): number {
    const pairs = this.pairs(key, other)
    return pairs.length === 0 ? 1 : new Set(pairs.map(([one]) => one)).size / new Set(pairs.map(String)).size
  }

  /** The share of the cells of `column` that name another row by its cell in `key`. */
  pointsInto(column: SheetColumn, key: SheetColumn): number {
    const known =
      this.values.get(key.index) ??
      new Set(this.allRows.map(({ cells }) => textOf(cells[key.index]).toLowerCase()))
    this.values.set(key.index, known)
    const own = this.textsOf(key)
    const pointers = this.textsOf(column).flatMap((text, row) =>
      text && text !== '0' && text !== own[row] ? text : [],
    )
    return pointers.filter((text) => known.has(text)).length / (pointers.length || 1)
  }

  /** Whether its equal values follow each other, as the machines of a list of their parts do. */
  isGrouped(column: SheetColumn): boolean {
    const texts = this.textsOf(column).filter(Boolean)
    const runs = texts.filter((text, row) => text !== texts[row - 1]).length
    return runs === new Set(texts).size && runs > 1 && runs <= 0.6 * this.rows.length
  }

  /** Whether items come back in other groups, and hardly ever within one. */
  repeatsAcross(item: SheetColumn, group: SheetColumn): boolean {
    const pairs = this.pairs(item, group)
    const items = new Set(pairs.map(([one]) => one))
    return (
      items.size <= 0.8 * pairs.length &&
      new Set(pairs.map(String)).size >= 0.95 * pairs.length &&
      pairs.length > 3
    )
  }

  /** Whether, among the rows of one item, an amount keeps in proportion to a count that changes. */
  risesWith(amount: SheetColumn, count: SheetColumn, item: SheetColumn): boolean {
    const keys = this.textsOf(item)
    const lines = this.rows.flatMap(({ cells }, row) => {
      const [cost, quantity] = [numberIn(cells[amount.index]), numberIn(cells[count.index])]
      return cost && quantity && keys[row] ? { key: keys[row], quantity, each: cost / quantity } : []
    })
    const compared = [...Map.groupBy(lines, ({ key }) => key).values()].flatMap(([first, ...later]) =>
      later.flatMap(({ quantity, each }) =>
        first && Math.abs(quantity / first.quantity - 1) > 0.2 ? Math.abs(each / first.each - 1) < 0.05 : [],
      ),
    )
    return compared.length > 1 && compared.filter(Boolean).length > 0.7 * compared.length
  }

  /** Whether the web addresses of one column are mostly on the site that the other names. */
  namesHostsOf(column: SheetColumn, addresses: SheetColumn): boolean {
    const bare = (text: string): string => headerKey(text).replaceAll(' ', '')
    const pairs = this.pairs(column, addresses)
    return (
      pairs.filter(([name, address]) => bare(address.split('/')[2] ?? address).includes(bare(name))).length >
      pairs.length / 2
    )
  }

  /** The columns that are one column times another, such as the total of a line. */
  products<T extends SheetColumn>(columns: T[]): Product<T>[] {
    const numeric = columns
      .filter(({ profile }) => profile.numbers > 0.8 && !profile.isRunning)
      .slice(0, MOST_NUMBER_COLUMNS)
      .map((column) => ({
        column,
        numbers: this.rows.slice(0, 100).map(({ cells }) => numberIn(cells[column.index])),
      }))
    return numeric.flatMap((total) =>
      numeric.flatMap((a, position) =>
        numeric
          .slice(position + 1)
          .filter((b) => total !== a && total !== b && multiplies(a.numbers, b.numbers, total.numbers))
          .map((b) => ({ total: total.column, factors: [a.column, b.column] })),
      ),
    )
  }

  private pairs(one: SheetColumn, other: SheetColumn): [string, string][] {
    const others = this.textsOf(other)
    return this.textsOf(one).flatMap((text, row): [string, string][] =>
      text && others[row] ? [[text, others[row]]] : [],
    )
  }
}

function multiplies(...[a, b, totals]: [Numbers, Numbers, Numbers]): boolean {
  const rows = totals.flatMap((total, row) =>
    total && a[row] && b[row] ? { total, a: a[row], b: b[row] } : [],
  )
  const right = rows.filter((row) => Math.abs(row.a * row.b - row.total) <= 0.011 + Math.abs(row.total) / 200)
  // Rows with a factor of one would fit any product, so they do not count as evidence.
  return right.length >= 0.85 * rows.length && right.filter((row) => row.a !== 1 && row.b !== 1).length >= 2
}

type Numbers = (number | undefined)[]
