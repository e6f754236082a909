import { join } from 'node:path'
import { listRoutes } from '../../server/http/route-table'
import { ROOT } from './server'

/** Every route of the API, as the build's `#api-routes` gives them. */
export const ROUTES = listRoutes(join(ROOT, 'server/api')).map(({ method, route, handler }) => ({
  method,
  route,
  load: () => import(handler),
}))

/** Each route's declaration, with its method and its path under `/api/`. */
export function loadRoutes() {
  return Promise.all(
    ROUTES.map(async ({ method, route, load }) => ({
      method,
      path: route.slice('/api/'.length),
      ...(await load()).default.route,
    })),
  )
}
