import { readdirSync } from 'node:fs'
import { join, sep } from 'node:path'
import { CATALOG_KINDS, ITEM_KINDS, KINDS, type ItemKind } from '../../shared/kinds'

const collectionsOf = (kinds: readonly ItemKind[]): string[] => kinds.map((kind) => KINDS[kind].collection)

/**
 * Folders of server/api that are served under other names. A `[param]` folder would not do:
 * the router never falls back to one once a fixed segment, such as `machines`, has matched.
 */
const SERVED_AS: Record<string, string[]> = {
  _items: collectionsOf(ITEM_KINDS),
  _catalog: collectionsOf(CATALOG_KINDS),
  _holders: [...collectionsOf(ITEM_KINDS), 'links'],
  'custom-fields': ['custom-fields', 'custom_fields'],
}

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const

export interface RouteEntry {
  method: (typeof METHODS)[number]
  route: string
  /** The file. */
  handler: string
  /** False when Nitro's own scan gives the file this route. */
  isAlias: boolean
}

/** Every route of the API, from the names of its files. */
export function listRoutes(apiDir: string): RouteEntry[] {
  return readdirSync(apiDir, { recursive: true, encoding: 'utf8' }).flatMap((file) => {
    const method = METHODS.find((candidate) => file.endsWith(`.${candidate}.ts`))
    if (!method) return []
    const [first = '', ...rest] = file
      .slice(0, -`.${method}.ts`.length)
      .split(sep)
      .filter((segment) => segment !== 'index')
      .map((segment) => segment.replace(/^\[(\w+)\]$/, ':$1'))

    return (SERVED_AS[first] ?? [first]).map((name) => ({
      method,
      route: ['/api', name, ...rest].join('/'),
      handler: join(apiDir, file),
      isAlias: name !== first,
    }))
  })
}

/** The source of the module `#api-routes`, through which the built server finds its own declarations. */
export function routesModule(routes: RouteEntry[]): string {
  const entries = routes.map(
    ({ method, route, handler }) =>
      `{ method: '${method}', route: '${route}', load: () => import(${JSON.stringify(handler)}) }`,
  )
  return `export const ROUTES = [${entries.join(',\n')}]`
}
