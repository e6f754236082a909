import { stringify } from 'csv-stringify/sync'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import '../support/seed'
import { openPlant } from '../support/plant'
import { commit, dryRun } from '../support/sheets'

const { api } = await openPlant()
const { id: siteId } = await api.site({ name: 'Home' })

const THINGS = ['Guide rail', 'Lock nut', 'Cam roller', 'Oil seal', 'Drive chain', 'Vane pump', 'Air filter']
const code = (prefix) => fc.integer({ min: 100, max: 99_999 }).map((number) => `${prefix}-${number}`)
const count = fc.integer({ min: 0, max: 400 }).map(String)

const LISTS = {
  piece: {
    row: [
      fc.constantFrom(...THINGS),
      code('SP'),
      count,
      count,
      code('R'),
      fc.integer({ min: 1, max: 90_000 }).map((cents) => (cents / 100).toFixed(2)),
      fc.constantFrom('Acme', 'Nordtek'),
    ],
    headers: [
      '#;Description;Part no.;On hand;Minimum;Bin;Unit price;Supplier',
      'N°;Désignation;Référence;Qté en stock;Stock mini;Casier;Prix unitaire;Fournisseur',
      'Pos.;Bezeichnung;Artikelnummer;Bestand;Mindestbestand;Lagerplatz;Einzelpreis;Lieferant',
      'Ítem;Descripción;Código;Existencia;Stock mínimo;Ubicación;Precio unitario;Proveedor',
      'Item;Descrição;Código;Saldo;Estoque mínimo;Prateleira;Valor unitário;Fornecedor',
      'N.;Descrizione;Codice;Giacenza;Scorta minima;Scaffale;Prezzo unitario;Fornitore',
      'Nr;Omschrijving;Artikelnummer;Voorraad;Minimum;Stelling;Stukprijs;Leverancier',
      'Lp.;Nazwa;Indeks;Stan;Stan minimalny;Półka;Cena jednostkowa;Dostawca',
    ],
  },
  machine: {
    row: [
      fc.constantFrom(...THINGS),
      code('EQ'),
      fc.constantFrom('North hall', 'Yard'),
      fc.constantFrom('A', 'B', 'C'),
      fc.constantFrom('Acme', 'Nordtek'),
    ],
    headers: [
      'No.;Asset name;Asset tag;Location;Criticality;Manufacturer',
      'N°;Désignation;Code équipement;Localisation;Criticité;Constructeur',
      'Lfd. Nr.;Bezeichnung;Inventarnummer;Standort;Kritikalität;Hersteller',
      'Ítem;Nombre del equipo;Código;Ubicación;Criticidad;Fabricante',
      'Item;Equipamento;Patrimônio;Localização;Criticidade;Fabricante',
      'N.;Descrizione;Codice macchina;Ubicazione;Criticità;Costruttore',
      'Volgnr;Omschrijving;Machinenummer;Locatie;Kritikaliteit;Fabrikant',
      'Lp.;Nazwa urządzenia;Nr inwentarzowy;Lokalizacja;Krytyczność;Producent',
    ],
  },
}

const csvOf = (rows) => stringify(rows, { delimiter: ';' })

it.each(Object.entries(LISTS))(
  'reads the same records of a %s list whatever the order and language of its columns, with or without a row number',
  (kind, { row, headers }) =>
    fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.tuple(...row), {
          minLength: 3,
          maxLength: 8,
          selector: ([, reference]) => reference,
        }),
        fc.constantFrom(...headers),
        fc.shuffledSubarray([0, ...row.map((_, index) => index + 1)], { minLength: row.length + 1 }),
        fc.boolean(),
        async (rows, header, order, isNumbered) => {
          const read = async (line, columns) => {
            const table = [line.split(';'), ...rows.map((cells, index) => [index + 1, ...cells])]
            const file = csvOf(table.map((cells) => columns.map((index) => cells[index])))
            const run = await dryRun(api, file, { kind: [], siteId })
            return { kind: run.kind, questions: run.questions, records: run.records }
          }
          const plain = await read(headers[0], order.toSorted().slice(1))
          expect(plain).toMatchObject({
            kind,
            questions: [],
            records: rows.map(([name, reference]) => ({ name, reference })),
          })
          expect(
            await read(
              header,
              order.filter((index) => index > 0 || isNumbered),
            ),
          ).toEqual(plain)
        },
      ),
      { numRuns: 20 },
    ),
)

it('commits whatever a dry run accepts', async () => {
  const category = await api.category('machine', { name: 'Straße' })
  await api.field(category, { name: 'Þyngd' })
  const { id: machineId } = await api.machine({ name: 'Aa', siteId })
  await api.post('custom-fields', { name: 'Thyngd', kind: 'machine', type: 'text', machineId })

  // Each is the twin of another for the database, or for a reader, or is hard to store.
  const cell = fc.constantFrom(
    'Aa',
    'AA',
    'Þór',
    'Thor',
    'ĳs',
    'ijs',
    'Łoś',
    'Los',
    'STRASSE',
    'ΟΔΟΣ',
    'οδοσ',
    '½',
    ' 1/2',
    'a > b',
    '-',
    '',
    '',
    '3',
    '-1',
    '2 L',
    'x\0y',
    'z'.repeat(250),
  )
  const others = [
    'Reference',
    'Category',
    'Supplier',
    'Maker',
    'Site',
    'Area',
    'Parent',
    'Machine',
    'Assembly',
    'Qty',
    'Stock',
    'Bin',
    'Price',
    'Þyngd',
    'Thyngd',
    'Size (mm)',
    'Size (m)',
  ]
  let committed = 0
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('piece', 'machine', 'structure', 'location'),
      fc.shuffledSubarray(others, { minLength: 3, maxLength: 7 }),
      fc.array(fc.array(cell, { minLength: 8, maxLength: 8 }), { minLength: 2, maxLength: 6 }),
      async (kind, headers, rows) => {
        const file = csvOf([['Name', ...headers], ...rows.map((cells) => cells.slice(0, headers.length + 1))])
        let run = await dryRun(api, file, { kind, siteId, encoding: 'utf-8' })
        for (let [question] = run.questions; question; [question] = run.questions)
          run = await api.patch(`imports/${run.id}`, {
            answers: { [question.id]: question.suggested ?? question.choices[0].value },
          })
        expect((await commit(api, run, { skipProblems: true })).summary).toEqual(run.summary)
        committed += run.summary.create
      },
    ),
    { numRuns: 40 },
  )
  expect(committed).toBeGreaterThan(20)
})
