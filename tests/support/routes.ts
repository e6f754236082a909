import { join } from 'node:path'
import { listRoutes } from '../../server/http/route-table'
import { ROOT } from './server'

/** Every route of the API, as the build's `#api-routes` gives them. */
export const ROUTES = listRoutes(join(ROOT, 'server/api')).map(({ method, route, handler }) => ({
  method,
  route,
  load: () => import(handler),
}))
