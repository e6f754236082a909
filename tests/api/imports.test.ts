import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { pdfOf } from '../support/files'
import { openPlant } from '../support/plant'
import { commit, contentOf, dryRun, importFile, importForm, workbookOf } from '../support/sheets'

const { api } = await openPlant()
const targets = ({ mapping }) => Object.fromEntries(mapping.map(({ column, target }) => [column, target]))

/** Imports, gives the catalog, and leaves the plant as it was. */
async function tried(content, options, collection = 'pieces') {
  const run = await importFile(api, content, options)
  const items = await contentOf(api, collection)
  await api.post(`imports/${run.id}/undo`)
  return { run, items }
}

describe('sheets of an ERP', () => {
  it.each([
    'Material;Materialkurztext;Gleitender Preis',
    'Artikelnummer;Bezeichnung 1;EK-Preis',
    "Code article;Libellé;Prix d'achat HT",
  ])('maps %s', async (header) => {
    expect(Object.values(targets(await dryRun(api, `${header}\nA-1;Belt;2,50`)))).toEqual([
      'reference',
      'name',
      'price',
    ])
  })

  it('takes no thousands for a price', async () => {
    const { run, items } = await tried('Nom;Prix\nPompe;12,5 k€\nVanne;3 M$\nJoint;2,5 €')
    expect([run.notes.map(({ row }) => row), items.map(({ price }) => price)]).toEqual([
      [2, 3],
      ['2.5', undefined, undefined],
    ])
    expect((await tried('Nom;Prix (k€)\nPompe;12,5')).items).toEqual([{ name: 'Pompe', Prix: '12.5' }])
  })

  it.each([
    ['1', 'price'],
    ['100', 'field'],
  ])('reads a price for %s as a %s', async (count, target) => {
    expect(targets(await dryRun(api, `Name;Preis;Preiseinheit\nBelt;2,50;${count}`)).Preis).toBe(target)
  })

  it('keeps every reference of a supplier', async () => {
    const csv = 'Nom;Fournisseur;Réf. fournisseur;Fabricant;Réf. fabricant\nA;SKF;S-1;SKF;6204\nB;;X-9;;'
    expect((await tried(csv)).items.map(({ suppliers }) => suppliers)).toEqual([
      'SKF,S-1 / 6204',
      'Unknown supplier,X-9',
    ])
  })

  it('reads a header of two rows, a percentage and a version', async () => {
    const rows = [
      ['Désignation', 'Dimensions (mm)', null, 'Fournisseur', null, 'Rendement (%)', 'Version'],
      [null, 'Long.', 'Larg.', 'Nom', 'Référence'],
      ['Plaque', 100, 50, 'Acme', 'AC-1', { t: 'n', v: 0.85, z: '0%' }, '1.10'],
    ]
    const { run, items } = await tried(
      workbookOf({ Liste: rows }, { merges: ['A1:A2', 'B1:C1', 'D1:E1', 'F1:F2', 'G1:G2'] }),
    )
    expect(items).toEqual([
      {
        name: 'Plaque',
        suppliers: 'Acme,AC-1',
        'Long.': '100',
        'Larg.': '50',
        Rendement: '85',
        Version: '1.10',
      },
    ])
    expect(run.mapping[2].field.unit).toBe('mm')
  })

  it('leaves alone a machine of another name and site that has the same reference', async () => {
    const machines = { kind: 'machine' }
    const first = await importFile(api, 'Name;Reference;Site\nPress;P1;Lyon', machines)
    const summaryOf = async (row) => (await dryRun(api, `Name;Reference;Site\n${row}`, machines)).summary
    expect(await summaryOf('Pump;P1;Paris')).toMatchObject({ create: 1, update: 0 })
    expect(await summaryOf('Press;P1;Paris')).toMatchObject({ create: 0, update: 1 })
    await api.post(`imports/${first.id}/undo`)
  })
})

describe('one list, saved many ways', () => {
  const csv = `Libellé;Réf.;Prix unitaire;Épaisseur (mm);Reçu le;Inox\r\nRondelle évasée;00420;0,15;1,5;28/02/2026;oui\r\nVérin à tige;V-80;2 310,40;12;03/04/2026;non\r\nCoude 3/4" mâle;C-34;8,00;;;\r\n`
  const date = (serial) => ({ t: 'n', v: serial, z: 'dd/mm/yyyy' })
  const rows = [
    ['Inventaire'],
    [],
    ['Libellé', 'Réf.', 'Prix unitaire', 'Épaisseur (mm)', 'Reçu le', 'Inox'],
    [
      ' Rondelle évasée ',
      { t: 'n', v: 420, z: '00000' },
      { t: 'n', v: 0.1 + 0.05, f: '0.1+0.05' },
      1.5,
      date(46_081),
      true,
    ],
    ['Vérin à tige', 'V-80', 2310.4, 12, date(46_115), false],
    ['Coude 3/4" mâle', 'C-34', 8],
    ['Total', null, 2318.55],
  ]
  const sheets = { Notice: [['Voir la feuille suivante']], Liste: rows }

  it.each([
    ['DOS', iconv.encode(csv, 'cp850'), 0],
    ['UTF-16 with tabs', iconv.encode(csv.replaceAll(';', '\t'), 'utf-16le', { addBOM: true }), 0],
    [
      'with a title, gaps, a total and a note',
      `Magasin;;\n\n${csv.replace('Vérin', ';;;\nVérin').replace(',40', ',40 €')}Total;;2 318,55;;;\n\nPrix relevés en janvier par le magasin.`,
      2,
    ],
    ['XLSX', workbookOf(sheets), 1],
    ['XLS', workbookOf(sheets, { bookType: 'biff8' }), 1],
    ['ODS', workbookOf(sheets, { bookType: 'ods' }), 1],
  ])('%s', async (_name, content, skipped) => {
    const { run, items } = await tried(content)
    expect(run.summary).toEqual({ create: 3, update: 0, unchanged: 0, skipped, errors: 0 })
    expect(items).toEqual([
      { name: 'Coude 3/4" mâle', reference: 'C-34', price: '8' },
      {
        name: 'Rondelle évasée',
        reference: '00420',
        price: '0.15',
        Épaisseur: '1.5',
        'Reçu le': '2026-02-28',
        Inox: 'true',
      },
      {
        name: 'Vérin à tige',
        reference: 'V-80',
        price: '2310.4',
        Épaisseur: '12',
        'Reçu le': '2026-04-03',
        Inox: 'false',
      },
    ])
    expect(await api.names('custom-fields')).toEqual([])
  })
})

describe('what is in doubt', () => {
  it('asks whether the day or the month comes first, and does not commit until told', async () => {
    const run = await dryRun(api, 'Name,Bought\nBelt,03/04/2026\nChain,05/06/2026')
    expect(run.questions).toMatchObject([{ column: 'Bought', choices: [{ value: 'dmy' }, { value: 'mdy' }] }])
    expect((await api.refused('POST', `imports/${run.id}/commit`, { skipProblems: true })).statusCode).toBe(
      400,
    )

    await commit(api, await api.patch(`imports/${run.id}`, { answers: { [run.questions[0].id]: 'mdy' } }))
    expect((await contentOf(api))[0]).toEqual({ name: 'Belt', Bought: '2026-03-04' })
    await api.post(`imports/${run.id}/undo`)
  })

  it('reads 6,000 by the prices of its file, and asks where there are none', async () => {
    expect((await tried('Name;Length (m);Price\nCable;6,000;107,10 €')).items).toEqual([
      { name: 'Cable', Length: '6', price: '107.1' },
    ])
    expect((await tried('Name;Length (m);Price\nCable;6,000;107.10')).items[0].Length).toBe('6000')
    expect((await dryRun(api, 'Name;Length (m);Price\nCable;6,000;107')).questions).toMatchObject([
      { column: 'Length (m)' },
    ])
  })

  it('lets the sheet, the header row and the mapping be overridden', async () => {
    const run = await dryRun(api, workbookOf({ One: [['Name'], ['x']], Two: [['Gasket', 'G-1', 'note']] }))
    const mapping = [
      { index: 0, target: 'name' },
      { column: 'Column 2', target: 'reference' },
      { index: 2, target: 'ignore' },
    ]
    const changed = await api.patch(`imports/${run.id}`, { sheet: 'Two', headerRow: 0, mapping })
    expect([changed.summary.create, targets(changed)]).toEqual([
      1,
      { 'Column 1': 'name', 'Column 2': 'reference', 'Column 3': 'ignore' },
    ])
  })
})

describe('cells', () => {
  it('leaves an empty cell empty, tells duplicate headers apart, and keeps an oil named Total', async () => {
    expect((await tried('Name,Volts,Volts,\nA,230,1,x1\nTotal Carter 220,,,\nB,')).items).toEqual([
      { name: 'A', Volts: '230', 'Volts 2': '1' },
      { name: 'B' },
      { name: 'Total Carter 220' },
    ])
  })

  it('skips the lines that a report draws', async () => {
    expect((await tried('Name;Price\n----;-----\nBush;2\n======')).items).toEqual([
      { name: 'Bush', price: '2' },
    ])
  })

  it('spreads a merged cell down, skips a banner, and notes an error cell', async () => {
    const rows = [
      ['Category', 'Name', 'Price'],
      ['Section A'],
      ['Seals', 'One', 1],
      [null, 'Two', { t: 'e', v: 7 }],
    ]
    const run = await dryRun(api, workbookOf({ S: rows }, { merges: ['A2:C2', 'A3:A4'] }))
    expect([run.preview[2].cells[0], run.skipped, run.notes]).toMatchObject([
      'Seals',
      [{ row: 2 }],
      [{ row: 4, column: 'Price' }],
    ])
  })

  it('names the row and column of each problem, and writes nothing until those rows are skipped', async () => {
    const run = await dryRun(
      api,
      'Name,Reference,Price,Category\nA,R1,1,\nB,R1,2,\n,R2,3,\n,R3,abc,Ghost\nD,R4,1,5,x\nE,1.23457E+11,1,',
    )
    expect(run.problems.map(({ row, column }) => [row, column])).toEqual([
      [3, 'Name'],
      [4, 'Name'],
      [5, 'Name'],
      [6, 'Column 5'],
      [7, 'Reference'],
    ])
    expect((await api.refused('POST', `imports/${run.id}/commit`)).statusCode).toBe(400)
    expect(await api.names('pieces')).toEqual([])
    expect(String(await api.bytes(`imports/${run.id}/problems`))).toContain(
      ';R3;abc;Ghost;;5 – Name: A new item needs a name.',
    )

    await commit(api, run, { skipProblems: true })
    expect([await api.names('pieces'), await api.names('categories')]).toEqual([['A'], []])
    await api.post(`imports/${run.id}/undo`)
  })

  it.each([
    ['a PDF', () => pdfOf('x'), 415, 'PDF'],
    ['a matrix', () => ',Press 1,Press 2\nSeal,x,\nBelt,,2', 400, 'matrix'],
    ['an empty file', () => '', 400, 'empty'],
    ['a damaged workbook', () => workbookOf({ S: [['Name']] }).subarray(0, 900), 400, 'damaged'],
    ['too many columns', () => `Name${',x'.repeat(300)}`, 400, '256 columns'],
    ['too many rows', () => `Name\n${'x\n'.repeat(200_001)}`, 400, '200,000 rows'],
  ])('refuses %s, and names the cause', async (_name, make, statusCode, cause) => {
    expect(await api.refused('POST', 'imports', importForm(await make()))).toMatchObject({
      statusCode,
      message: expect.stringContaining(cause),
    })
  })
})

describe('headers', () => {
  it.each([
    ['piece', 'Artikelnummer;Bezeichnung;Preis;Lieferant', ['reference', 'name', 'price', 'supplier']],
    ['piece', 'Item,Description,Unit cost', ['reference', 'name', 'price']],
    [
      'machine',
      'Name,Asset Tag,Model,Location,Checked Out To: Email',
      ['name', 'reference', 'field', 'site', 'ignore'],
    ],
    [
      'piece',
      'name;footprint;ipn;mpn;manufacturer;favorite',
      ['name', 'field', 'reference', 'manufacturerReference', 'manufacturer', 'ignore'],
    ],
    [
      'piece',
      'ID,Name,IPN,Category,Category Name,Purchaseable',
      ['ignore', 'name', 'reference', 'ignore', 'category', 'ignore'],
    ],
    [
      'piece',
      'ID,Nom,Cout,Code-barres,Informations supplémentaires,Équipes',
      ['ignore', 'name', 'price', 'reference', 'field', 'ignore'],
    ],
  ])('maps a %s list headed %s', async (kind, header, expected) => {
    const run = await dryRun(api, `${header}\n${header.replace(/[^,;]+/g, 'X1')}`, { kind })
    expect(Object.values(targets(run))).toEqual(expected)
  })
})
