import { randomUUID } from 'node:crypto'
import { STOCK_TARGETS } from '#shared/choices'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { stockLevels } from '#server/platform/database/tables'
import type { ImportRow } from './import-row'
import type { StagedItem } from './item-index'
import type { ItemPlan } from './item-plan'
import { Staged, type Statement } from './staged'

export interface StagedLevel {
  itemId: string
  siteId: string
  level: Staged
}

/** What an import does to the stock of catalog items. */
export class StockPlan {
  private readonly byPlace = new Map<string, StagedLevel>()

  get levels(): StagedLevel[] {
    return [...this.byPlace.values()].filter(({ level }) => level.changes.size > 0)
  }

  async load(items: StagedItem[]): Promise<void> {
    const rows = await db()
      .select()
      .from(stockLevels)
      .where(
        anyOf(
          stockLevels.itemId,
          items.map(({ id }) => id),
        ),
      )
    for (const { id, itemId, siteId, quantity, bin, minimum } of rows) {
      this.byPlace.set(`${itemId} ${siteId}`, {
        itemId,
        siteId,
        level: new Staged(id, { quantity, bin, minimum }),
      })
    }
  }

  /** Checks the row's stock cells, and gives the step that takes them in. */
  read(row: ImportRow, itemId: string, plan: ItemPlan): () => ImportRow['outcome'] {
    const statements: Statement[] = [
      {
        key: 'quantity',
        from: 'stock',
        value: row.amount('stock', () => undefined) ?? undefined,
        fallback: '0',
      },
      { key: 'bin', from: 'bin', value: row.text('bin') },
      { key: 'minimum', from: 'minimum', value: row.amount('minimum', () => undefined) },
    ]
    const saysSomething =
      STOCK_TARGETS.some((target) => row.columns(target).length > 0) &&
      statements.some(({ value }) => value !== undefined)
    const siteId = saysSomething ? (plan.siteOf(row) ?? plan.defaultSite(row)) : undefined
    if (!siteId) return () => 'unchanged'

    const place = this.byPlace.get(`${itemId} ${siteId}`) ?? {
      itemId,
      siteId,
      level: new Staged(randomUUID()),
    }
    place.level.check(row, statements)
    return () => {
      const before = place.level.changes.size
      place.level.take(row, statements)
      this.byPlace.set(`${itemId} ${siteId}`, place)
      if (place.level.changes.size === before) return 'unchanged'
      plan.sites.use(siteId)
      return 'update'
    }
  }
}
