export const CATALOG_KINDS = ['composant', 'piece', 'product'] as const
export const ITEM_KINDS = ['machine', ...CATALOG_KINDS] as const

export type CatalogKind = (typeof CATALOG_KINDS)[number]
export type ItemKind = (typeof ITEM_KINDS)[number]

/** Everything that differs from one kind of item to the next. */
export const KINDS = {
  machine: {
    collection: 'machines',
    categoryEntityType: 'machine_skeleton',
    holds: CATALOG_KINDS,
  },
  composant: {
    collection: 'composants',
    categoryEntityType: 'component_category',
    holds: CATALOG_KINDS,
    linkIdKey: 'machineComponentLinkId',
  },
  piece: {
    collection: 'pieces',
    categoryEntityType: 'piece_category',
    holds: ['product'],
    linkIdKey: 'machinePieceLinkId',
  },
  product: {
    collection: 'products',
    categoryEntityType: 'product_category',
    holds: [],
    linkIdKey: 'machineProductLinkId',
  },
} as const

export function kindsHeldBy(parent: ItemKind): readonly CatalogKind[] {
  return KINDS[parent].holds
}

export function canHold(parent: ItemKind, child: ItemKind): boolean {
  return kindsHeldBy(parent).some((kind) => kind === child)
}

export function kindOfCollection(collection: string | undefined): ItemKind | undefined {
  return ITEM_KINDS.find((kind) => KINDS[kind].collection === collection)
}

type Collection<Kind extends ItemKind> = (typeof KINDS)[Kind]['collection']

/** The path of an item under `/api`. */
export function itemApiPath<Kind extends ItemKind>(item: {
  kind: Kind
  id: string
}): `${Collection<Kind>}/${string}` {
  const collection: Collection<Kind> = KINDS[item.kind].collection
  return `${collection}/${item.id}`
}

/** The path of an item's page. */
export function itemPath(item: { kind: ItemKind; id: string }): string {
  return `/${itemApiPath(item)}`
}
