import { isNull } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { createItem } from '#server/features/catalog/items/save-items'
import { createCategory } from '#server/features/catalog/categories/save-categories'
import { createComment } from '#server/features/documents/comments/save-comments'
import { receiveFile } from '#server/features/documents/files/receive-file'
import { createDocument, updateDocument } from '#server/features/documents/files/save-documents'
import { createField } from '#server/features/catalog/fields/save-fields'
import { recordDefinitionChange } from '#server/features/records/history/record-change'
import { createLocation } from '#server/features/plant/locations/save-locations'
import { readOutline } from '#server/features/catalog/machines/read-structure'
import { replaceItem } from '#server/features/catalog/machines/replace-item'
import { createLink } from '#server/features/catalog/machines/save-links'
import { createSite } from '#server/features/plant/sites/sites'
import { moveStock, updateShelf } from '#server/features/maintenance/stock/move-stock'
import { createOrder } from '#server/features/maintenance/orders/save-orders'
import { createSupplier } from '#server/features/catalog/suppliers/suppliers'
import { db } from '#server/platform/database/client'
import { categories, items, sites } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { discardLoose } from '#server/platform/storage/blobs'
import { translate } from '#server/platform/translate'
import { DEMO_SUPPLIERS, demoCategories, demoItems, type Translate } from './demo-catalog'
import { demoMachines, demoPlaceOf, demoSites, type DemoLink } from './demo-machines'
import { demoManuals, drawManual } from './demo-manuals'
import { drawPicture } from './demo-pictures'
import { DEMO_STOCK } from './demo-work'
import { DEMO_LOAD } from './find-demo'
import type { Installation, Layout } from './invent-past'
import { loadWork } from './load-work'

/** Loads a small made-up plant with two years of history, in the actor's language, as one action. */
export async function loadDemoPlant(actor: Actor): Promise<{ sites: number; machines: number }> {
  assertAllSites(actor)
  const t: Translate = (key, params) => translate(actor.language, `demo.${key}`, params)
  const manuals = await Promise.all(
    demoManuals(t).map(async (manual) => ({
      ...manual,
      file: await receiveFile(`${manual.title}.pdf`, [await drawManual(manual)]),
    })),
  )
  const pictures = await Promise.all(
    demoMachines(t).map(async ({ reference, picture }) => ({
      reference,
      file: await receiveFile(`${t('picture')}.png`, [await drawPicture(picture)]),
    })),
  )
  try {
    return await recordDefinitionChange(actor, DEMO_LOAD, async () => {
      await assertPlantIsEmpty()
      const plant = new DemoPlant(actor, t)
      await plant.addCategories()
      await plant.addCatalog()
      await plant.addMachines()
      await plant.addStock()
      await plant.addWork()
      await plant.addOrder()
      for (const { owner, title, file } of manuals) {
        const { kind, id } = plant.item(owner)
        await createDocument(actor, { [`${kind}Id`]: id, name: title }, file)
      }
      for (const { reference, file } of pictures) {
        const details = { machineId: plant.item(reference).id, name: t('picture'), type: 'photo' } as const
        await updateDocument(actor, (await createDocument(actor, details, file)).id, { isCover: true })
      }
      return { sites: Object.keys(demoSites(t)).length, machines: demoMachines(t).length }
    })
  } finally {
    await discardLoose([...manuals, ...pictures].map(({ file }) => file.storageKey))
  }
}

async function assertPlantIsEmpty(): Promise<void> {
  for (const table of [sites, categories, items]) {
    if ((await db().$count(table, isNull(table.trashId))) > 0)
      throw refusal('conflict', 'demoNeedsEmptyPlant')
  }
}

interface LoadedItem {
  id: string
  kind: ItemKind
  category: string
}

class DemoPlant {
  private readonly ids = new Map<string, string>()
  private readonly items = new Map<string, LoadedItem>()
  private readonly machines: Layout['machines'] = []
  private readonly actor: Actor
  private readonly t: Translate

  constructor(actor: Actor, t: Translate) {
    this.actor = actor
    this.t = t
  }

  async addCategories(): Promise<void> {
    for (const [key, { kind, name, fields, slots = [] }] of Object.entries(demoCategories(this.t))) {
      const skeleton = slots.map(({ label, category }) => ({
        label,
        kind: 'piece' as const,
        quantity: '1',
        categoryId: this.id(`category ${category}`),
      }))
      const { id } = await createCategory(this.actor, { kind, name, skeleton })
      this.ids.set(`category ${key}`, id)
      for (const [fieldKey, field] of Object.entries(fields)) {
        this.ids.set(
          `field ${key} ${fieldKey}`,
          (await createField(this.actor, { ...field, kind, categoryIds: [id] })).id,
        )
      }
    }
  }

  async addCatalog(): Promise<void> {
    for (const [key, name] of Object.entries(DEMO_SUPPLIERS)) {
      this.ids.set(`supplier ${key}`, (await createSupplier(this.actor, { name })).id)
    }
    for (const [key, { kind, category, supplier, values, ...details }] of Object.entries(demoItems(this.t))) {
      const suppliers = [{ supplierId: this.id(`supplier ${supplier}`) }]
      const { id } = await createItem(this.actor, kind, {
        ...details,
        ...this.classed(category, values),
        suppliers,
      })
      this.items.set(key, { id, kind, category })
    }
  }

  async addMachines(): Promise<void> {
    for (const [key, name] of Object.entries(demoSites(this.t))) {
      this.ids.set(`site ${key}`, (await createSite(this.actor, { name })).id)
    }
    for (const { site, category, values, links, comment, picture: _, ...details } of demoMachines(this.t)) {
      const siteId = this.id(`site ${site}`)
      const { id } = await createItem(this.actor, 'machine', {
        ...details,
        ...this.classed(category, values),
        siteId,
        locationId: await this.locate(siteId, demoPlaceOf(this.t, category)),
      })
      this.items.set(details.reference, { id, kind: 'machine', category })
      const installations = await this.install(id, null, links)
      this.machines.push({ id, category, reference: details.reference, installations })
      if (comment)
        await createComment(this.actor, { content: comment, entityType: 'machine', entityId: id }, [])
    }
  }

  async addStock(): Promise<void> {
    for (const [item, site, quantity, minimum, bin] of DEMO_STOCK) {
      const shelf = { itemId: this.item(item).id, siteId: this.id(`site ${site}`) }
      await updateShelf(this.actor, { ...shelf, bin, minimum })
      if (quantity !== '0') await moveStock(this.actor, { ...shelf, type: 'receive', quantity })
    }
  }

  async addOrder(): Promise<void> {
    await createOrder(this.actor, {
      supplierId: this.id('supplier bearings'),
      siteId: this.id('site north'),
      lines: [{ itemId: this.item('b6308').id, quantity: '4' }],
    })
  }

  addWork(): Promise<void> {
    const catalog = new Map(Object.entries(demoItems(this.t)))
    return loadWork(this.actor, this.t, {
      machines: this.machines,
      item: (key) => ({ ...known(catalog, key), id: this.item(key).id }),
    })
  }

  private async locate(siteId: string, path: string[]): Promise<string | undefined> {
    let parentId: string | undefined
    for (const name of path) {
      const key = `location ${siteId} ${name}`
      parentId = this.ids.get(key) ?? (await createLocation(this.actor, { name, siteId, parentId })).id
      this.ids.set(key, parentId)
    }
    return parentId
  }

  private async install(
    machineId: string,
    parentLinkId: string | null,
    links: DemoLink[],
  ): Promise<Installation[]> {
    const installed: Installation[] = []
    const places = (await readOutline(this.actor, machineId)).filter(
      (node) => node.parentLinkId === parentLinkId,
    )
    for (const [index, { item, name, quantity, unit, values = {}, children }] of links.entries()) {
      const { id: itemId, category } = this.item(item)
      const content = { itemId, values: this.classed(category, values).values }
      const place = places[index]
      const link = place
        ? await replaceItem(this.actor, place.id, content)
        : await createLink(this.actor, machineId, {
            ...content,
            parentLinkId,
            quantity,
            unit,
            overrides: { name },
          })
      installed.push({ linkId: link.id, item, quantity: quantity ?? '1' })
      if (children) installed.push(...(await this.install(machineId, link.id, children)))
    }
    return installed
  }

  private classed(
    category: string,
    values: Record<string, string>,
  ): { categoryId: string; values: Record<string, string> } {
    const byId = Object.entries(values).map(([key, value]) => [this.id(`field ${category} ${key}`), value])
    return { categoryId: this.id(`category ${category}`), values: Object.fromEntries(byId) }
  }

  item(key: string): LoadedItem {
    return known(this.items, key)
  }

  private id(key: string): string {
    return known(this.ids, key)
  }
}

function known<T>(records: Map<string, T>, key: string): T {
  const record = records.get(key)
  if (record === undefined) throw new Error(`The demo plant names ${key} before defining it`)
  return record
}
