import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, contentOf, dryRun, importFile, importForm, tryImport, workbookOf } from '../support/sheets'

const { api } = await openPlant()
const { id: siteId } = await api.site({ name: 'Home' })
const lines = (...rows) => rows.join('\n')

/** Each part with its shelves, by name. */
async function catalog() {
  const shelves = (await api.get('stock?itemsPerPage=500')).items
  return (await contentOf(api)).map((part) => ({
    ...part,
    ...Object.fromEntries(
      shelves
        .filter(({ name, reference }) => name === part.name && (reference ?? undefined) === part.reference)
        .map(({ siteName, quantity, bin, minimum }) => [siteName, [quantity, bin, minimum].join('|')]),
    ),
  }))
}
const tried = (content, options) => tryImport(api, content, { siteId, ...options }, catalog)
const noted = ({ notes }) => notes.map(({ row, column }) => `${row} ${column}`)

describe('columns', () => {
  it.each([
    'Material;Material Description;Storage Bin;Unrestricted;Reorder Point',
    'ITEMNUM;DESCRIPTION;BINNUM;CURBAL;MINLEVEL',
    'Part Number;Name;Location;Quantity in Stock;Minimum Quantity',
    'Sachnummer;Teilebezeichnung;Lagerplatz;Istbestand;Meldebestand',
    'Cód. repuesto;Descripción;Ubicación;Existencias;Stock mínimo',
    'Código da peça;Descrição;Prateleira;Qtde. em estoque;Estoque mín.',
    'Codice articolo;Descrizione;Scaffale;Giacenza;Scorta minima',
    'Artikelnr.;Omschrijving;Magazijnlocatie;Voorraad;Minimumvoorraad',
    'Indeks;Nazwa części;Półka;Stan magazynowy;Stan minimalny',
    'Артикул;Наименование;Ячейка;Остаток;Минимальный остаток',
    '物料编码;物料名称;库位;当前库存;安全库存',
  ])('reads %s with no question', async (header) => {
    const { run, found } = await tried(
      lines(header, '700512;Taper bush;C-4;7;2', '700513;Wiper ring;C-5;0;1', '700519;Shear pin;D-1;31;10'),
    )
    expect([run.asked, found[1]]).toEqual([[], { name: 'Taper bush', reference: '700512', Home: '7|C-4|2' }])
  })

  it('gets a language that it does not know in with two questions, which show samples', async () => {
    const file = lines(
      'Rivi;Tunnus;Nimike;Varastossa',
      '1;LA-6204;Kuulalaakeri suojattu;12',
      '2;HI-1250;Kiilahihna kapea;3',
      '3;SU-0410;Ilmansuodatin;40',
      '4;TI-2547;Akselitiiviste;6',
    )
    expect((await dryRun(api, file, { siteId })).questions).toMatchObject([
      {
        id: 'name',
        suggested: '2',
        choices: expect.arrayContaining([{ value: '2', label: expect.stringContaining('Kuulalaakeri') }]),
      },
      { id: 'stock', suggested: '3' },
    ])
    const { run, found } = await tried(file)
    expect([run.asked, found[0]]).toEqual([
      ['name', 'stock'],
      { name: 'Akselitiiviste', reference: 'TI-2547', Home: '6||' },
    ])
  })

  it('asks which of two counts is the stock, and keeps the other as a field', async () => {
    const run = await dryRun(api, lines('Name,Stock Lyon,Stock Lille', 'Cam,1,4', 'Hub,2,7', 'Key,9,3'), {
      siteId,
    })
    const answered = await api.patch(`imports/${run.id}`, { answers: { stock: '2' } })
    expect([run.questions[0].id, answered.questions, answered.mapping.map(({ target }) => target)]).toEqual([
      'stock',
      [],
      ['name', 'field', 'stock'],
    ])
  })

  it('takes neither a row number for a name or a reference, nor the total of a line for a price', async () => {
    const { run, found } = await tried(
      lines(
        'Item;Equipment / Description;Qty;Tarif X;Price',
        '1;Idler roller;3;7,20;21,60',
        '2;Chain guide;5;2,00;10,00',
        '3;Torque arm;1;55,00;55,00',
      ),
    )
    expect(found[1]).toEqual({ name: 'Idler roller', price: '7.2', Home: '3||' })
    expect(run.mapping.flatMap(({ column, reason }) => (reason ? `${column}: ${reason}` : []))).toEqual([
      'Item: It only numbers the rows.',
      'Price: It is the total of the row, and the price of one is read instead.',
    ])
  })

  it('names parts after their number where nothing else does, but not in a file that updates', async () => {
    expect(
      (await tried(lines('ITEM NO.,PART NUMBER,DESCRIPTION', '1,side plate,', '2,M6-20,'))).found,
    ).toEqual([
      { name: 'M6-20', reference: 'M6-20' },
      { name: 'side plate', reference: 'side plate' },
    ])
    const known = await importFile(api, 'Name,Reference\nBelt,B-1')
    expect((await dryRun(api, 'Reference,Price\nB-1,4\nB-9,5')).problems).toMatchObject([{ row: 3 }])
    await api.post(`imports/${known.id}/undo`)
  })

  it('does not name parts after a Name that is that of their plant', async () => {
    const rows = ['Cam', 'Hub', 'Key', 'Pin', 'Rod'].flatMap((part, n) =>
      ['East', 'West', 'Quay'].map((site) => `40${n}771,${part} steel,${site[0]}1,${site} works,${n + 2}`),
    )
    const { records } = await dryRun(
      api,
      lines('Material,Material Description,Plant,Name 1,Unrestricted', ...rows),
    )
    expect(records.map(({ name }) => name).slice(0, 2)).toEqual(['Cam steel', 'Hub steel'])
  })

  it('asks what to do with rows that have no name, which a commit may also just skip', async () => {
    const file = lines('Name,Code,Model', 'Cam,C-1,', ',H-1,', ',,ZX 40')
    const { run, found } = await tried(file)
    expect([run.asked, found.map(({ name }) => name)]).toEqual([['namelessRows'], ['Cam', 'H-1', 'ZX 40']])
    const skipping = await commit(api, await dryRun(api, file), { skipProblems: true })
    expect(skipping.summary).toMatchObject({ create: 1, errors: 2 })
    await api.post(`imports/${skipping.id}/undo`)
  })

  it('takes the web site of a shopping list for a supplier', async () => {
    const { run, found } = await tried(
      lines(
        'Pièce;Lien;Site;Qté',
        'Rotule;https://vis-express.example/a;Vis Express;2',
        'Bague;https://palier.example/b;Palier;4',
      ),
    )
    expect([run.asked, found[0].suppliers, run.creates.sites]).toEqual([['supplier'], 'Palier,', []])
  })

  it('knows a column by the records of the plant that it names', async () => {
    const supplier = await api.post('suppliers', { name: 'Nordkraft' })
    expect((await tried(lines('Name,Chez qui', 'Cam,Nordkraft', 'Hub,NORDKRAFT'))).found[1].suppliers).toBe(
      'Nordkraft,',
    )
    await api.delete(`suppliers/${supplier.id}`)
  })
})

describe('cells', () => {
  it('loses a bad optional cell, with a note, and keeps its row', async () => {
    const { run, found } = await tried(
      lines('Name,Part no.,Price,Stock', 'Anvil,-,ask,-4', 'Brush,n/a,3,some', 'Clamp,N/A,-,2'),
    )
    expect(found).toEqual([{ name: 'Anvil' }, { name: 'Brush', price: '3' }, { name: 'Clamp', Home: '2||' }])
    expect(noted(run)).toEqual(['2 Price', '2 Stock', '3 Stock'])
  })

  it('keeps the prices of one currency, and asks which', async () => {
    const { run, found } = await tried(lines('Name;Price', 'Anvil;9.50 €', 'Brush;¥1200', 'Clamp;EUR 4'))
    expect([run.asked, found.map(({ price }) => price), noted(run)]).toEqual([
      ['currency'],
      ['9.5', undefined, '4'],
      ['3 Price'],
    ])
  })

  it.each([
    ['Purchase date', []],
    ['Last inspected', ['serialDates.1']],
  ])('reads the serial numbers under %s as days', async (header, asked) => {
    const { run, found } = await tried(lines(`Name,${header}`, 'Anvil,46023', 'Brush,45658'))
    expect([run.asked, found[0][header]]).toEqual([asked, '2026-01-01'])
  })

  it('reads a duration as hours, and a time of day as it shows', async () => {
    const rows = [
      ['Name', 'Life', 'Starts'],
      ['Blade', { t: 'n', v: 40.0625, z: '[h]:mm' }, { t: 'n', v: 0.3125, z: 'h:mm' }],
    ]
    const { run, found } = await tried(workbookOf({ S: rows }))
    expect([found, run.mapping[1].field.unit]).toEqual([
      [{ name: 'Blade', Life: '961.5', Starts: '07:30' }],
      'h',
    ])
  })

  it('cuts a name that is too long, and keeps the whole as the description', async () => {
    const text = 'Coupling '.repeat(30).trim()
    const [{ name, description }] = (await tried(`Description\n${text}`)).found
    expect([name.length, description]).toEqual([200, text])
  })

  it('asks once for the dates of several columns, and suggests nothing with no hint', async () => {
    const run = await dryRun(api, lines('Name,Bought,Fitted', 'Belt,03/04/2026,05/06/2026'))
    expect(run.questions).toMatchObject([{ column: 'Bought', suggested: null }])
    const { records } = await api.patch(`imports/${run.id}`, { answers: { [run.questions[0].id]: 'mdy' } })
    expect(records[0].values.map(({ value }) => value)).toEqual(['2026-03-04', '2026-05-06'])
  })
})

describe('stock', () => {
  it('adds up the rows of a part on each site, keeps their bins, and changes nothing the second time', async () => {
    const file = lines(
      'Reference,Name,Plant,Bin,Batch,Stock',
      'F-1,Fuse,East,A1,L1,6',
      'F-1,Fuse,East,B2,L2,4',
      'F-1,Fuse,West,C3,L3,1',
      'G-2,Gland,East,A2,,1',
      'G-2,Gland,East,A2,,1',
    )
    const { run, found } = await tryImport(api, file, { siteId }, async () => [
      await catalog(),
      (await dryRun(api, file, { siteId })).summary,
    ])
    expect([run.asked, ...found]).toEqual([
      [],
      [
        { name: 'Fuse', reference: 'F-1', East: '10|A1, B2|', West: '1|C3|' },
        { name: 'Gland', reference: 'G-2', East: '2|A2|' },
      ],
      expect.objectContaining({ create: 0, update: 0, errors: 0 }),
    ])
  })

  it('asks about a stock that is told once for each machine, and suggests counting it once', async () => {
    const { run, found } = await tried(
      lines('Machine,Part name,Code,In stock', 'Saw,Fuse,F-1,6', 'Drill,Fuse,F-1,6', 'Drill,Gland,G-2,1'),
    )
    expect([run.asked, found[0].Home]).toEqual([['repeatedStock'], '6||'])
  })

  it('brings a minimum and a second row to the unit of the stock, or leaves them out', async () => {
    const { run, found } = await tried(
      lines('Name,Stock,Minimum', 'Coolant,2 L,500 mL', 'Coolant,250 mL,', 'Rivet,3 box,40 pcs'),
    )
    expect([found.map(({ Home }) => Home), noted(run)]).toEqual([
      ['2.25||0.5', '3||'],
      ['3 Stock', '4 Minimum'],
    ])
  })

  it('does not add up parts that share only a name', async () => {
    const file = lines('Name,Size,Stock', 'O-ring,20x2,5', 'O-ring,30x3,8')
    const { found } = await tryImport(api, file, { siteId }, async () => [
      (await api.get('stock')).items.map(({ quantity }) => quantity).sort(),
      (await dryRun(api, lines('Name,Size,Stock', 'O-ring,30x3,8', 'O-ring,20x2,5'), { siteId })).summary,
    ])
    expect(found).toEqual([['5', '8'], expect.objectContaining({ unchanged: 2 })])
  })

  it('says that stock is left out while its site is unknown', async () => {
    const other = await api.site()
    const { mapping, notices } = await dryRun(api, 'Name,Stock\nCam,4')
    expect([mapping[1], notices]).toMatchObject([
      { target: 'ignore', reason: expect.stringContaining('no site') },
      [expect.stringContaining('site')],
    ])
    await api.delete(`sites/${other.id}`)
  })
})

describe('layout', () => {
  it('makes categories of section headings, and skips rows that were only made ready', async () => {
    const { run, found } = await tried(
      lines(
        'No.,Name,Code,Qty',
        ',Belts,,',
        '1,Flat belt,B-1,2',
        '2,Round belt,B-2,1',
        ',Chains,,',
        '3,Roller chain,C-1,4',
        '4,Leaf chain,C-2,1',
        '5,,,0',
      ),
    )
    expect(found.map(({ name, categoryName }) => `${categoryName}/${name}`)).toEqual([
      'Belts/Flat belt',
      'Chains/Leaf chain',
      'Chains/Roller chain',
      'Belts/Round belt',
    ])
    expect(run.skipped.map(({ row }) => row)).toEqual([2, 5, 8])
  })

  it('reads a row of units under the header', async () => {
    const { run, found } = await tried(lines('Name;Bore;Mass;Price', ';mm;[kg];€', 'Sheave;35;1,2;14'))
    expect([found, run.mapping.map(({ field }) => field.unit).slice(1, 3)]).toEqual([
      [{ name: 'Sheave', Bore: '35', Mass: '1.2', price: '14' }],
      ['mm', 'kg'],
    ])
  })

  it('leaves out a second table and a legend, and says so', async () => {
    const first = ['Name,Code,Qty,Price', 'Cam,C-1,2,3', 'Hub,H-1,1,9', 'Key,K-1,5,1', '']
    const second = await tried(lines(...first, 'Supplier,Contact,Phone,City', 'Acme,Sales,0102,Lyon'))
    const legend = await tried(lines(...first, 'Legend', 'red,to order'))
    expect([second.found.length, legend.found.length, second.run.notices]).toEqual([
      3,
      3,
      [expect.stringContaining('row 6')],
    ])
  })

  it('picks the sheet that holds the list, and names the other tables', async () => {
    const repeat = (row) => Array.from({ length: 6 }, (_, n) => row(n))
    const run = await dryRun(
      api,
      workbookOf({
        Cover: [['Stores'], ['Read me first']],
        Issues: [['Date', 'Work order', 'Technician', 'Due'], ...repeat((n) => ['2026-01-05', n, 'A', ''])],
        Spares: [['Code', 'Description', 'On hand'], ...repeat((n) => [`S-${n}`, `Spacer ring ${n}`, n])],
      }),
    )
    expect([run.detected.sheet, run.notices]).toEqual(['Spares', [expect.stringContaining('Issues')]])
  })

  it('refuses a matrix whose labels stand above the header', async () => {
    const file = lines(
      ',,P-1,P-2,P-3',
      'Part number,Description,,,',
      'A-1,Small drive,1,,2',
      'A-2,Large drive,,3,',
    )
    expect((await api.refused('POST', 'imports', importForm(file, { kind: 'structure' }))).message).toContain(
      'matrix',
    )
  })
})

describe('a corrected mapping', () => {
  const mapping = [
    { column: 'Old code', target: 'reference' },
    { column: 'Notes', target: 'ignore' },
  ]

  it('is remembered for the same headers in any order, until it is dropped', async () => {
    const first = await dryRun(api, 'Name,Code,Old code,Notes\nCam,X-1,Y-1,worn')
    await commit(api, await api.patch(`imports/${first.id}`, { mapping }))
    await api.post(`imports/${first.id}/undo`)

    const next = await dryRun(api, 'Notes,OLD CODE,Code,Name\nnew,Y-2,X-2,Hub', { kind: [] })
    expect([
      next.options.remembered,
      next.kind,
      next.questions,
      next.records[0].reference,
      next.mapping[0].target,
    ]).toEqual([true, 'piece', [], 'Y-2', 'ignore'])
    const afresh = await api.patch(`imports/${next.id}`, { remembered: false })
    expect([afresh.options.remembered, afresh.records[0].reference]).toEqual([false, 'X-2'])
  })

  it('ends the questions on columns, and assumes none of their answers', async () => {
    const run = await dryRun(api, lines('Nimi;Kpl', 'Kiilahihna;3', 'Suodatin;8', 'Tiiviste;5'), { siteId })
    const mapped = await api.patch(`imports/${run.id}`, { mapping: [{ index: 0, target: 'name' }] })
    expect([run.questions.length, mapped.questions, mapped.mapping[1].target]).toEqual([2, [], 'field'])
  })
})
