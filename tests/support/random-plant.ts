import { unique } from './client'
import { commit, dryRun } from './sheets'

/**
 * A small plant that takes random actions over the API, beside a model of what each should leave.
 * The model knows cells: a price, a value, a shelf. Each holds its writes, and shows the last that was not taken back.
 */
export class RandomPlant {
  cells = new Map()
  edits = []
  imports = []
  links = []
  tally = {}

  constructor(api, random) {
    Object.assign(this, { api, random })
  }

  pick = (list) => list[Math.floor(this.random() * list.length)]
  /** Mostly a recent one, which is likelier to be allowed. */
  recent = (list) => this.pick(this.random() < 0.7 ? list.slice(-3) : list)
  /** Few values, so that a cell often comes back to one that it had. */
  value = () => this.pick(['1', '2', '3'])
  shows = (cell) => this.cells.get(cell)?.at(-1)?.value ?? null

  async build() {
    const { api } = this
    const many = (count, make) => Promise.all(Array.from({ length: count }, make))
    const category = await api.category('piece')
    this.field = await api.field(category, { name: unique('Bore'), type: 'number' })
    this.sites = await many(3, () => api.site())
    this.pieces = await many(4, () => api.item('piece', { categoryId: category.id }))
    this.assembly = await api.item('composant')
    this.machines = await many(2, (_, nth) => api.machine({ siteId: this.sites[nth].id }))
    return this
  }

  /** Gives the answer, or nothing if the action is refused. Anything else than a refusal is a fault. */
  async attempt(name, method, path, body) {
    const answer = await this.api.send(method, path, body)
    if (answer.status >= 500) throw new Error(`${method} ${path}: ${answer.status}`)
    const key = `${name} ${answer.status < 400 ? 'done' : 'refused'}`
    this.tally[key] = (this.tally[key] ?? 0) + 1
    return answer.status < 400 ? (answer.body ?? true) : undefined
  }

  write(cell, value, by) {
    if (value === this.shows(cell) && by !== 'movement') return
    this.cells.set(cell, [...(this.cells.get(cell) ?? []), { value, by }])
  }

  takeBack(by, keptIds = []) {
    for (const [cell, writes] of this.cells) {
      if (!writes.some((write) => write.by === by) || keptIds.includes(cell.split(' ')[1])) continue
      if (writes.pop().by !== by) throw new Error(`Taking back ${by} overwrote a later write of ${cell}`)
    }
  }

  move(itemId, siteId, delta) {
    const cell = `stock ${itemId} ${siteId}`
    this.write(cell, String(Number(this.shows(cell)) + delta), 'movement')
  }

  /** Gives the id of the edit in the history, if it changed anything. */
  async edit(path, body) {
    const latest = async () => (await this.api.get('history?itemsPerPage=1')).items[0].id
    const before = await latest()
    const id = (await this.attempt('edit', 'PATCH', path, body)) && (await latest())
    if (!id || id === before) return undefined
    this.edits.push(id)
    return id
  }

  actions = {
    editPrice: async () => {
      const [{ id }, price] = [this.pick(this.pieces), this.value()]
      const by = await this.edit(`pieces/${id}`, { price })
      if (by) this.write(`price ${id}`, price, by)
    },
    editValue: async () => {
      const [{ id }, value] = [this.pick(this.pieces), this.pick(['1', '2', null])]
      const by = await this.edit(`pieces/${id}`, { values: { [this.field.id]: value } })
      if (by) this.write(`value ${id}`, value, by)
    },
    moveMachine: () =>
      this.edit(`machines/${this.pick(this.machines).id}`, { siteId: this.pick(this.sites).id }),
    moveStock: async () => {
      const [itemId, siteId, toSiteId] = [this.pieces, this.sites, this.sites].map(
        (list) => this.pick(list).id,
      )
      const type = this.pick(['receive', 'use', 'use', 'adjust', 'adjust', 'transfer'])
      const held = Number(this.shows(`stock ${itemId} ${siteId}`))
      const quantity = type === 'adjust' ? this.pick([0, 0, held]) : Number(this.value())
      if (
        !(await this.attempt('movement', 'POST', 'stock/movements', {
          type,
          itemId,
          siteId,
          toSiteId,
          quantity,
        }))
      )
        return
      this.move(
        itemId,
        siteId,
        type === 'adjust' ? quantity - held : type === 'receive' ? quantity : -quantity,
      )
      if (type === 'transfer') this.move(itemId, toSiteId, quantity)
    },
    finishTask: async () => {
      const task = await this.attempt('task', 'POST', 'tasks', {
        title: 'Mend',
        machineId: this.pick(this.machines).id,
      })
      const parts = [{ itemId: this.pick(this.pieces).id, quantity: 1 }]
      if (task && (await this.attempt('finish', 'POST', `tasks/${task.id}/finish`, { parts })))
        this.move(parts[0].itemId, task.siteId, -1)
    },
    install: async () => {
      const parent = this.random() < 0.5 ? this.pick(this.links) : undefined
      const machineId = parent?.machineId ?? this.pick(this.machines).id
      const itemId = this.pick([this.assembly, this.assembly, this.pieces[0]]).id
      const link = await this.attempt('install', 'POST', `machines/${machineId}/links`, {
        itemId,
        parentLinkId: parent?.id,
      })
      if (link) this.links.push(link)
    },
    moveLink: () =>
      this.links.length > 0 &&
      this.edit(`links/${this.pick(this.links).id}`, {
        parentLinkId: this.pick([...this.links, { id: null }]).id,
        position: 0,
      }),
    importSheet: async () => {
      const [piece, site] = [this.pick(this.pieces), this.pick(this.sites)]
      for (const path of [`pieces/${piece.id}`, `sites/${site.id}`])
        if (!(await this.api.fetch(path)).ok) return
      const [price, stock] = [this.value(), this.value()]
      const sheet = `Name,Price,In stock\n${piece.name},${price},${stock}\n${unique('New')},1,1`
      const mapping = ['name', 'price', 'stock'].map((target, index) => ({ index, target }))
      const run = await dryRun(this.api, sheet, { siteId: site.id, mapping: JSON.stringify(mapping) })
      const { id } = await commit(this.api, run)
      this.imports.push(id)
      this.write(`price ${piece.id}`, price, id)
      this.write(`stock ${piece.id} ${site.id}`, stock, id)
    },
    revert: async () => {
      const id = this.recent(this.edits)
      if (id && (await this.attempt('revert', 'POST', `history/${id}/revert`))) this.takeBack(id)
    },
    undo: async () => {
      const id = this.recent(this.imports)
      const undone = id && (await this.attempt('undo', 'POST', `imports/${id}/undo`))
      if (undone)
        this.takeBack(
          id,
          undone.kept.map((record) => record.id),
        )
    },
    remove: () => {
      const collection = this.pick(['pieces', 'pieces', 'sites', 'machines', 'links'])
      const record = this.pick(this[collection])
      return record && this.attempt('delete', 'DELETE', `${collection}/${record.id}`)
    },
    restore: async () => {
      const entry = this.pick((await this.api.get('trash')).items)
      return entry && this.attempt('restore', 'POST', `trash/${entry.id}/restore`)
    },
  }

  step() {
    return this.actions[this.pick([...Object.keys(this.actions), 'revert', 'restore', 'moveStock'])]()
  }

  /** Each round brings back what the one before has made possible. */
  async restoreAll() {
    for (let round = 0; round < 10; round++)
      for (const { id } of (await this.api.get('trash?itemsPerPage=500')).items)
        await this.attempt('restore', 'POST', `trash/${id}/restore`)
  }

  /** The cells of the pieces outside the trash, as the API shows them and as the model has them. */
  async compare() {
    const [shown, modelled] = [{}, {}]
    const shelves = (await this.api.get('stock?itemsPerPage=500')).items
    for (const { id } of this.pieces) {
      const { status, body } = await this.api.send('GET', `pieces/${id}`)
      if (status !== 200) continue
      shown[`price ${id}`] = body.price
      shown[`value ${id}`] = body.customFields[0].value
      for (const site of this.sites)
        shown[`stock ${id} ${site.id}`] =
          shelves.find(({ itemId, siteId }) => itemId === id && siteId === site.id)?.quantity ?? '0'
    }
    for (const cell of Object.keys(shown))
      modelled[cell] = this.shows(cell) ?? (cell.startsWith('stock') ? '0' : null)
    return { shown, modelled }
  }
}
