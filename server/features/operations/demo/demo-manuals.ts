import { PageSizes, PDFDocument, StandardFonts } from 'pdf-lib'
import type { Translate } from './demo-catalog'

export interface DemoManual {
  /** The key of a catalog item, or the reference of a machine. */
  owner: string
  title: string
  pages: [heading: string, text: string][]
}

export function demoManuals(t: Translate): DemoManual[] {
  const safety: [string, string] = [
    t('Safety', 'Sécurité'),
    t(
      'Isolate and lock out every source of energy before any work. This sample document describes no real product.',
      'Consigner toutes les énergies avant toute intervention. Ce document d’exemple ne décrit aucun produit réel.',
    ),
  ]
  const motor = (owner: string, reference: string, bearings: string): DemoManual => ({
    owner,
    title: `${t('Manual', 'Notice')} ${reference}`,
    pages: [
      safety,
      [
        t('Wiring', 'Câblage'),
        t(
          'Connect the terminals in star for the higher plate voltage, in delta for the lower.',
          'Coupler les bornes en étoile pour la tension la plus haute de la plaque, en triangle pour la plus basse.',
        ),
      ],
      [
        t('Bearings', 'Roulements'),
        t(
          `Fit ${bearings}. Warm them to 80 °C and never press on the outer ring.`,
          `Monter ${bearings}. Les chauffer à 80 °C et ne jamais appuyer sur la bague extérieure.`,
        ),
      ],
    ],
  })
  return [
    motor('smallMotor', 'ND-90L-4', '6205-2RS, 6204-2RS'),
    motor('largeMotor', 'ND-160L-4', '6308-C3'),
    {
      owner: 'b6205',
      title: t('Fitting guide 6205', 'Guide de montage 6205'),
      pages: [
        safety,
        [
          t('Fitting', 'Montage'),
          t(
            'Clean the seat, then push on the inner ring with a sleeve.',
            'Nettoyer la portée, puis pousser sur la bague intérieure avec une douille.',
          ),
        ],
      ],
    },
    {
      owner: 'gearPump',
      title: t('Datasheet HP-G32', 'Fiche technique HP-G32'),
      pages: [
        safety,
        [
          t('Start-up', 'Mise en route'),
          t(
            'Fill the housing with oil and raise the pressure in steps of 20 bar.',
            'Remplir le corps d’huile et monter la pression par paliers de 20 bar.',
          ),
        ],
      ],
    },
    {
      owner: 'CV-101',
      title: t('Belt tracking procedure', 'Réglage du centrage de bande'),
      pages: [
        safety,
        [
          t('Tracking', 'Centrage'),
          t(
            'Tighten the side that the belt drifts to, a quarter turn at a time.',
            'Tendre le côté vers lequel la bande dérive, d’un quart de tour à la fois.',
          ),
        ],
      ],
    },
  ]
}

export async function drawManual({ title, pages }: DemoManual): Promise<Uint8Array> {
  const pdf = await PDFDocument.create()
  const [font, bold] = await Promise.all([
    pdf.embedFont(StandardFonts.Helvetica),
    pdf.embedFont(StandardFonts.HelveticaBold),
  ])
  pdf.setTitle(title)
  for (const [index, [heading, text]] of pages.entries()) {
    const page = pdf.addPage(PageSizes.A4)
    page.drawText(title, { x: 60, y: 760, font: bold, size: 28 })
    page.drawLine({ start: { x: 60, y: 740 }, end: { x: 535, y: 740 } })
    page.drawText(`${index + 1}. ${heading}`, { x: 60, y: 690, font: bold, size: 18 })
    page.drawText(text, { x: 60, y: 655, font, size: 14, lineHeight: 20, maxWidth: 475 })
  }
  return pdf.save()
}
