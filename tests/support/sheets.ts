import { utils, write } from '@e965/xlsx'
import { formOf } from './client'
import { fileOf } from './files'

/** A workbook from rows of values or cell objects, by sheet name. */
export function workbookOf(sheets, { bookType = 'xlsx', merges } = {}) {
  const workbook = utils.book_new()
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(
      workbook,
      Object.assign(utils.aoa_to_sheet(rows), { '!merges': merges?.map(utils.decode_range) }),
      name,
    )
  }
  return write(workbook, { type: 'buffer', bookType })
}

/** With `kind: []`, the form has no kind. */
export const importForm = (content, { filename = 'list.csv', ...options } = {}) =>
  formOf({ kind: 'piece', ...options, file: fileOf(filename, content) })

export const dryRun = (api, content, options) => api.post('imports', importForm(content, options))

/** Follows an import until its commit or its undo has ended. */
async function untilEnded(api, started, expected) {
  let result = await started
  while (['committing', 'undoing'].includes(result.status)) {
    await new Promise((resolve) => setTimeout(resolve, 200))
    result = await api.get(`imports/${result.id}`)
  }
  if (result.status !== expected) throw new Error(result.error)
  return result
}

export const commit = (api, { id }, body = {}) =>
  untilEnded(api, api.post(`imports/${id}/commit`, body), 'committed')
export const undo = (api, { id }) => untilEnded(api, api.post(`imports/${id}/undo`), 'undone')

export const importFile = async (api, content, options) => commit(api, await dryRun(api, content, options))

/** A list's items with their values by field name, and nothing that differs between two installs. */
export async function contentOf(api, collection = 'pieces', query = '') {
  const { items } = await api.get(`${collection}?itemsPerPage=500&${query}`)
  return Promise.all(items.map(async ({ id }) => plainItem(await api.get(`${collection}/${id}`))))
}

const byName = (fields) =>
  Object.fromEntries(fields.filter(({ value }) => value !== null).map(({ name, value }) => [name, value]))

function plainItem({
  name,
  reference,
  description,
  price,
  categoryName,
  siteName,
  customFields,
  suppliers = [],
}) {
  const facts = {
    name,
    reference,
    description,
    price,
    categoryName,
    siteName,
    suppliers: suppliers.map((one) => [one.name, one.reference].join()).join(' '),
  }
  return {
    ...Object.fromEntries(Object.entries(facts).filter(([, value]) => value)),
    ...byName(customFields),
  }
}

/** A machine's links in tree order, each under the path of its parents. */
export async function treeOf(api, machineId) {
  const { machine: _, ...lists } = await api.get(`machines/${machineId}/structure`)
  const links = new Map(
    Object.values(lists)
      .flat()
      .map((link) => [link.id, link]),
  )
  const paths = new Map()
  return (await api.get(`machines/${machineId}/outline`)).map(({ id, parentLinkId, name }) => {
    const { kind, quantity, unit, label, overrides, contextCustomFields, [kind]: item } = links.get(id)
    paths.set(id, parentLinkId ? `${paths.get(parentLinkId)}/${name}` : name)
    return {
      path: paths.get(id),
      kind,
      quantity,
      unit,
      label,
      overrides,
      item: item && plainItem(item),
      context: byName(contextCustomFields),
    }
  })
}

/** Gives each question its suggested answer, until none is left. `asked` holds their ids. */
export async function withSuggestions(api, run) {
  const asked = []
  for (let [question] = run.questions; question; [question] = run.questions) {
    if (question.suggested === null) throw new Error(`No suggestion for: ${question.message}`)
    asked.push(question.id)
    run = await api.patch(`imports/${run.id}`, { answers: { [question.id]: question.suggested } })
  }
  return { ...run, asked }
}

/** Imports with the suggested answers, reads the plant with `read`, and leaves it as it was. */
export async function tryImport(api, content, options, read) {
  const run = await withSuggestions(api, await dryRun(api, content, options))
  await commit(api, run)
  const found = await read(run)
  await api.post(`imports/${run.id}/undo`)
  return { run, found }
}
