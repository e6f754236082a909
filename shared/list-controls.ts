/** What a list of the API can be searched and sorted by. Lists that are sorted by their column headers give no `sorts` here. */
export interface ListControls {
  isSearched: boolean
  sorts: string[]
}

const NEWEST = ['-createdAt', 'createdAt']
const BY_NAME = ['name', '-name']
const searched = (...sorts: string[]): ListControls => ({ isSearched: true, sorts })

/** By path, where `:id` stands for an id, and `pieces` for any catalog. */
export const LIST_CONTROLS: Record<string, ListControls> = {
  batches: searched(...NEWEST, ...BY_NAME),
  comments: searched(...NEWEST, '-updatedAt', 'entityName'),
  'custom-fields/:id/set-aside': searched(...BY_NAME, 'machineName'),
  documents: searched(...BY_NAME, ...NEWEST, 'type', '-size', 'entityName'),
  'documents/:id/revisions': searched('-revision', ...BY_NAME),
  'documents/:id/shares': searched(...NEWEST, 'expiresAt'),
  downtimes: searched('-startedAt', 'startedAt', '-endedAt'),
  duplicates: searched(...BY_NAME),
  history: searched(...NEWEST, 'action'),
  imports: searched(...NEWEST, ...BY_NAME),
  incomplete: searched(...BY_NAME, 'machineName'),
  'links/:id/replacements': searched('-replacedAt', 'replacedAt', 'name'),
  machines: searched(),
  'machines/:id/comparison': searched(),
  meters: searched(...BY_NAME, ...NEWEST),
  'meters/:id/readings': { isSearched: false, sorts: ['-at', 'at'] },
  orders: searched(),
  pieces: searched(),
  'pieces/:id/usages': searched(...BY_NAME, 'site', '-quantity'),
  plans: searched(...BY_NAME, ...NEWEST),
  'plans/:id/targets': searched(),
  'reports/early-wear': searched('name', '-lives', 'meanDays'),
  'reports/lives': searched('days', '-days', '-use'),
  'reports/no-spare': searched('-machineCount', ...BY_NAME),
  'reports/part-lives': searched('name', '-lives', 'meanDays'),
  'reports/parts-ahead': searched('-needed', '-short'),
  'reports/reliability': searched(),
  requests: searched(...NEWEST, 'name'),
  sites: searched(...BY_NAME, ...NEWEST),
  stock: searched('siteName', '-quantity', 'bin'),
  'stock/movements': searched(...NEWEST, 'siteName'),
  suppliers: searched(...BY_NAME, ...NEWEST),
  tasks: searched('dueDate', '-priority', ...NEWEST, '-completedAt', '-number', 'name'),
  tokens: searched(...BY_NAME, ...NEWEST),
  webhooks: searched(...BY_NAME),
}

export function controlsOf(path: string): ListControls | undefined {
  return LIST_CONTROLS[
    path.replace(/^(composants|products)\b/, 'pieces').replace(/\/[\da-f-]{36}\//, '/:id/')
  ]
}
