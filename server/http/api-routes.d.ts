/** Made at build time by `routesModule`, in route-table.ts. */
declare module '#api-routes' {
  import type { Route } from '#server/http/define-route'
  import type { RouteEntry } from '#server/http/route-table'

  export const ROUTES: (Pick<RouteEntry, 'method' | 'route'> & {
    load: () => Promise<{ default: { route: Route } }>
  })[]
}
