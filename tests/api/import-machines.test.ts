import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, contentOf, dryRun, importFile, treeOf, tryImport } from '../support/sheets'

const { api } = await openPlant()
const { api: empty } = await openPlant()
const { id: siteId } = await api.site({ name: 'Home' })
const lines = (...rows) => rows.join('\n')

/** Each machine as "place: name (reference)", followed by the paths of its tree. */
async function plant(client = api) {
  const described = []
  for (const { id, name, reference, siteName, locationPath } of (
    await client.get('machines?retired=any&itemsPerPage=500')
  ).items) {
    described.push(
      `${[siteName, ...(locationPath ?? [])].join('/')}: ${name}${reference ? ` (${reference})` : ''}`,
    )
    for (const { path, kind, quantity } of await treeOf(client, id))
      described.push(`  ${path} ${kind} ${quantity}`)
  }
  return described
}
const tried = (content, options, read = () => plant()) =>
  tryImport(api, content, { kind: 'machine', siteId, ...options }, read)

it('reads machines that come with parents and quantities as a bill of materials', async () => {
  const { run, found } = await tried(lines('Name,Parent,Qty', 'Mill,,', 'Seal,Mill,2'))
  expect([run.kind, run.asked, run.notices, found]).toEqual([
    'machine',
    [],
    [],
    ['Home: Mill', '  Seal piece 2'],
  ])
})

describe('a register', () => {
  const register = lines(
    'Name,Parent,Area,Line,Serial No.,Criticality',
    'Filler,,Bottling,Line 1,F-77,High',
    'Motor,Filler,Bottling,Line 1,M-10,Low',
    'Capper,,Bottling,Line 2,C-31,Medium',
    'Motor,Capper,Bottling,Line 2,M-11,Low',
  )

  it('makes components of sub-assets, each with its own values, and changes nothing the second time', async () => {
    const { run, found } = await tried(register, {}, async () => [
      await plant(),
      (await api.get('machines')).items.map(({ criticality }) => criticality),
      (await contentOf(api, 'composants'))
        .map((motor) => `${motor['Serial No.']} ${motor.Criticality}`)
        .sort(),
      (await dryRun(api, register, { kind: 'machine', siteId })).summary,
    ])
    expect([run.asked, ...found]).toEqual([
      [],
      [
        'Home/Bottling/Line 2: Capper',
        '  Motor composant 1',
        'Home/Bottling/Line 1: Filler',
        '  Motor composant 1',
      ],
      ['B', 'A'],
      ['M-10 Low', 'M-11 Low'],
      expect.objectContaining({ unchanged: 4 }),
    ])
    expect(await api.names('locations')).toEqual([])
  })

  it('shows its records and trees in the dry run', async () => {
    const { records, newLocations } = await dryRun(api, register, { kind: 'machine', siteId })
    expect(records.slice(0, 2)).toMatchObject([
      { kind: 'machine', depth: 0, name: 'Filler', place: 'Home › Bottling › Line 1', criticality: 'A' },
      {
        kind: 'composant',
        depth: 1,
        name: 'Motor',
        values: expect.arrayContaining([expect.objectContaining({ value: 'M-10' })]),
      },
    ])
    expect(newLocations).toEqual(['Bottling', 'Bottling › Line 1', 'Bottling › Line 2'])
  })

  it('reads SAP, with nested functional locations', async () => {
    const file = lines(
      'Equipment,Description of technical object,Functional Loc.,Superord.Equip.',
      '20000017,Hammer mill,K2-MIL-01,',
      '20000018,Rotor drive,K2-MIL-01,20000017',
      '20000031,Bag filter,K2-DST,',
    )
    expect((await tried(file)).found).toEqual([
      'Home/K2/K2-DST: Bag filter (20000031)',
      'Home/K2/K2-MIL/K2-MIL-01: Hammer mill (20000017)',
      '  Rotor drive composant 1',
    ])
  })

  it('finds a parent by a row number that is no reference, and keeps a row whose parent is absent', async () => {
    const { run, found } = await tried(
      lines('ID,Parent ID,Tag,Name', '1,0,K-1,Kiln', '2,1,K-1B,Burner', '3,9,F-4,Fan'),
    )
    expect([found, run.notes]).toMatchObject([
      ['Home: Fan (F-4)', 'Home: Kiln (K-1)', '  Burner composant 1'],
      [{ row: 4 }],
    ])
  })

  it.each([
    ['an id', lines('Name,ID', 'Hoist,7301', 'Hoist,7302'), ['Home: Hoist (7301)', 'Home: Hoist (7302)']],
    [
      'a serial number',
      lines('Name,Serial', 'Hoist,A1', 'Hoist,A2', 'Hoist,A1'),
      ['Home: Hoist', 'Home: Hoist'],
    ],
    [
      'a tag, with no name',
      lines('Asset ID,Type', 'H-1,Hoist', 'H-2,Hoist', 'H-3,Hoist'),
      [1, 2, 3].map((n) => `Home: Hoist H-${n} (H-${n})`),
    ],
  ])('tells machines apart by %s', async (_name, file, expected) => {
    const { run, found } = await tried(file)
    expect([run.asked, found.sort()]).toEqual([[], expected])
  })

  it('asks about rows that are all alike, and about a reference that names two things', async () => {
    const alike = await tried(lines('Name', ...Array(4).fill('Bench grinder')))
    const shared = await tried(lines('Tag,Name', 'P-1,Sump pump', 'P-1,Air blower', 'P-2,Mixer'))
    expect([alike.run.asked, alike.found.length, shared.run.asked, shared.found.length]).toEqual([
      ['repeatedMachines'],
      4,
      ['sharedReferences'],
      3,
    ])
  })

  it('takes Location for a site only while no site is chosen or named', async () => {
    const read = async (file, options) => (await tried(file, options)).found
    expect([
      await read('Name,Location\nSaw,Annex', { siteId: [] }),
      await read('Name,Location\nSaw,Annex'),
      await read('Name,Site,Location\nSaw,Depot,Annex > Bay 2', { siteId: [] }),
    ]).toEqual([['Annex: Saw'], ['Home/Annex: Saw'], ['Depot/Annex/Bay 2: Saw']])
  })

  it('keeps a scale of criticality that does not fit in three letters as a field too', async () => {
    const file = lines('Name,Criticality', 'A,Critical', 'B,High', 'C,Low')
    const { found } = await tried(file, {}, async () => (await api.get('machines?withFields=true')).items)
    expect(found.map(({ criticality, customFields }) => `${criticality} ${customFields[0].value}`)).toEqual([
      'A Critical',
      'A High',
      'C Low',
    ])
  })
})

describe('trees', () => {
  const mill = ['Home: Mill', '  Drive composant 1', '  Drive/Seal piece 2', '  Guard piece 1']

  it.each([
    ['a staircase', lines('Level 1,Level 2,Level 3,Qty', 'Mill,,,', ',Drive,,1', ',,Seal,2', ',Guard,,1')],
    ['paths', lines('Niveau 1;Niveau 2;Niveau 3;Qté', 'Mill;Drive;Seal;2', 'Mill;Guard;;1')],
    [
      'a staircase under unknown headers',
      lines('Aa,Bb,Cc,Quantity', 'Mill,,,', ',Drive,,1', ',,Seal,2', ',Guard,,1'),
    ],
    ['an assembly column', lines('Machine,Sub-assembly,Part,Qty', 'Mill,Drive,Seal,2', 'Mill,,Guard,1')],
  ])('reads %s', async (_name, file) => {
    expect((await tried(file, { kind: 'structure' })).found).toEqual(mill)
  })

  it('asks where the machines are in a tree that starts above them, and makes locations of the rest', async () => {
    const rows = ['W,,Works', 'H,W,Hall']
    for (let n = 0; n < 60; n++) rows.push(`L${n},H,Loom ${n}`, `M${n},L${n},Motor`)
    const { run, found } = await tried(lines('Asset number,Parent,Description', ...rows))
    expect([run.asked, found.length, ...found.slice(0, 2)]).toEqual([
      ['machineLevel'],
      120,
      'Home/Works/Hall: Loom 0 (L0)',
      '  Motor composant 1',
    ])
  })

  it('asks about a column that groups the parts, and about rows that leave their machine blank', async () => {
    const grouped = await tried(
      lines('Rig,Item name,Qty', 'Auger 1,Flight,2', 'Auger 1,Pin,4', 'Auger 2,Flight,1', 'Auger 2,Pin,6'),
      { kind: 'structure' },
    )
    const blank = await tried(
      lines('Machine,Part,Qty', 'Auger 1,Flight,2', ',Pin,4', 'Auger 2,Flight,1', ',Pin,6'),
      { kind: 'structure' },
    )
    expect([grouped.run.asked, blank.run.asked, blank.found]).toEqual([
      ['machine'],
      ['blankMachine'],
      grouped.found,
    ])
    expect(grouped.found.slice(0, 3)).toEqual(['Home: Auger 1', '  Flight piece 2', '  Pin piece 4'])
  })

  it('reads the 1.1 that follows 1.9 as 1.10, and notes a quantity that it cannot use', async () => {
    const rows = Array.from(
      { length: 10 },
      (_, n) => `${Number(`1.${n + 1}`)},Shim ${n + 1},${n ? 1 : 'A/R'}`,
    )
    const { run, found } = await tried(lines('Item,Name,Qty', '1,Press,1', ...rows), { kind: 'structure' })
    expect([found.length, found[1], run.notes]).toMatchObject([
      11,
      '  Shim 1 piece 1',
      [{ row: 3, column: 'Qty' }],
    ])
  })
})

describe('what a file lists', () => {
  const stock = lines('Code,Description,On hand,Minimum,Bin', 'A-1,Cam,3,1,B2')

  it.each([
    ['piece', stock],
    ['machine', lines('Tag,Description,Manufacturer,Model,Serial number', 'P-1,Pump,Acme,X,991')],
    ['structure', lines('Level,Part number,Description,Qty', '0,M-1,Mill,1', '1,S-1,Seal,2')],
    ['location', lines('Location name,Parent location', 'Hall,', 'Line 1,Hall')],
  ])('is guessed as %s', async (kind, file) => {
    expect(await dryRun(api, file, { kind: [], siteId })).toMatchObject({
      kind,
      questions: [],
      summary: { errors: 0 },
    })
  })

  it('is asked where nothing tells, and pointed out where the choice looks wrong', async () => {
    expect((await dryRun(api, 'Name\nThing', { kind: [] })).questions).toMatchObject([{ id: 'kind' }])
    expect(await dryRun(api, stock, { kind: 'machine', siteId })).toMatchObject({
      likelierKind: 'piece',
      notices: ['This file looks like a list of parts.'],
    })
  })

  it('is not taken for machines when it is jobs, unless the user insists', async () => {
    const run = await dryRun(
      api,
      lines('Task,Asset,Frequency,Next due', 'Drain trap,Dryer,Weekly,2027-01-05'),
      { kind: 'machine', siteId },
    )
    expect(run.questions).toMatchObject([
      { id: 'kind', suggested: 'plan', message: expect.stringContaining('list of jobs') },
    ])
    expect((await api.refused('POST', `imports/${run.id}/commit`)).message).toContain('list of jobs')
    expect(
      (await api.patch(`imports/${run.id}`, { answers: { kind: 'machine' } })).questions.map(({ id }) => id),
    ).not.toContain('kind')
  })
})

it.each(['en', 'fr', 'de', 'es'])(
  'brings locations, criticality and retirement into an empty install, in %s',
  async (language) => {
    const site = await api.site({ name: `Export ${language}` })
    const hall = await api.post('locations', { name: 'Hall', siteId: site.id })
    const line = await api.post('locations', { name: 'Line 1', siteId: site.id, parentId: hall.id })
    await api.post('locations', { name: 'Yard', siteId: site.id })
    await api.machine({
      name: 'Old saw',
      siteId: site.id,
      locationId: line.id,
      criticality: 'C',
      retired: true,
    })
    const exported = (path) =>
      api.with({ 'accept-language': language }).bytes(`${path}/export?siteId=${site.id}&retired=any`)

    const places = await commit(empty, await dryRun(empty, await exported('locations'), { kind: [] }))
    const machines = await importFile(empty, await exported('machines'), { kind: 'machine' })
    expect([await empty.names('locations'), machines.newLocations]).toEqual([['Hall', 'Line 1', 'Yard'], []])
    expect((await empty.get('machines?retired=true')).items).toMatchObject([
      { siteName: site.name, locationPath: ['Hall', 'Line 1'], criticality: 'C' },
    ])
    expect((await dryRun(api, await exported('machines'), { kind: 'machine' })).summary).toMatchObject({
      unchanged: 1,
    })
    for (const { id } of [machines, places]) await empty.post(`imports/${id}/undo`)
  },
)
