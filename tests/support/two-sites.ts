import { formOf } from './client'
import { fileOf } from './files'

export const MARK = 'SECRET'

/** North and South, with a catalog and fields in common. Every text of South's holds the mark. */
export async function twoSites(api) {
  const [north, south] = [await api.site(), await api.site({ address: MARK })]
  const [motors, presses, spare] = [
    await api.category('composant'),
    await api.category('machine'),
    await api.category('composant'),
  ]
  const context = { machineContextOnly: true }
  const fields = {
    voltage: await api.field(motors, { ...context, type: 'select', options: ['230 V', '400 V'] }),
    pressure: await api.field(motors, { ...context, type: 'number', unit: 'bar' }),
    remark: await api.field(motors, context),
    speed: await api.field(motors, { ...context, type: 'number', defaultValue: '1450' }),
    maker: await api.field(motors),
    tonnage: await api.field(presses, { type: 'number', unit: 't' }),
  }
  const supplier = await api.post('suppliers', { name: `Supplier of ${north.name}` })
  const motor = await api.item('composant', { categoryId: motors.id, values: { [fields.maker.id]: 'ABB' } })
  const [belt, seal, oil] = [
    await api.item('piece', { unit: 'm' }),
    await api.item('piece'),
    await api.item('product'),
  ]

  async function furnish(site, word) {
    const location = await api.post('locations', { name: `${word} hall`, siteId: site.id })
    const machine = await api.machine({
      name: `${word} press`,
      siteId: site.id,
      locationId: location.id,
      categoryId: presses.id,
      suppliers: [{ supplierId: supplier.id }],
      values: { [fields.tonnage.id]: '80' },
    })
    const task = await api.post('tasks', { title: `${word} task`, machineId: machine.id })
    const comment = await api.post(
      'comments',
      formOf({
        content: `${word} comment`,
        entityType: 'site',
        entityId: site.id,
        files: fileOf(`${word}.bin`, word),
      }),
    )
    const document = await api.upload({ machineId: machine.id }, fileOf(`${word} manual.bin`, word))
    const link = await api.link(machine, motor, { overrides: { name: `${word} motor` } })
    await api.post('stock/movements', {
      type: 'receive',
      itemId: belt.id,
      siteId: site.id,
      quantity: 40,
      note: word,
    })
    return { site, location, machine, task, comment, document, link }
  }
  const plant = { north: await furnish(north, 'Plain'), south: await furnish(south, MARK) }

  await api.patch(`links/${plant.south.link.id}`, {
    values: { [fields.voltage.id]: '400 V', [fields.pressure.id]: '6', [fields.remark.id]: MARK },
  })
  await api.patch('stock', { itemId: seal.id, siteId: south.id, bin: MARK, minimum: 2 })
  const manager = await api.newUser('manager', { siteIds: [north.id] })
  return { ...plant, manager, motors, presses, spare, fields, supplier, motor, belt, seal, oil }
}
