import { PageSizes, PDFDocument, StandardFonts } from 'pdf-lib'
import type { Translate } from './demo-catalog'

export interface DemoManual {
  /** The key of a catalog item, or the reference of a machine. */
  owner: string
  title: string
  pages: [heading: string, text: string][]
}

export function demoManuals(t: Translate): DemoManual[] {
  const safety: [string, string] = [t('safety'), t('isolateLockOut')]
  const motor = (owner: string, reference: string, bearings: string): DemoManual => ({
    owner,
    title: `${t('manual')} ${reference}`,
    pages: [
      safety,
      [t('wiring'), t('connectTerminalsStar')],
      [t('bearings'), t('fitWarmThem', { bearings })],
    ],
  })
  return [
    motor('smallMotor', 'ND-90L-4', '6205-2RS, 6204-2RS'),
    motor('largeMotor', 'ND-160L-4', '6308-C3'),
    {
      owner: 'b6205',
      title: t('fittingGuide6205'),
      pages: [safety, [t('fitting'), t('cleanSeatThen')]],
    },
    {
      owner: 'gearPump',
      title: t('datasheetHpG32'),
      pages: [safety, [t('startUp'), t('fillHousingWith')]],
    },
    {
      owner: 'CV-101',
      title: t('beltTrackingProcedure'),
      pages: [safety, [t('tracking'), t('tightenSideThat')]],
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
