const [STEEL, DARK, LIGHT, YELLOW] = ['#64748b', '#1e293b', '#cbd5e1', '#f59e0b']

const box = (x: number, y: number, width: number, height: number, fill: string, radius: number = 3): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`
const disc = (x: number, y: number, radius: number, fill: string): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}"/>`
const pipe = (path: string, width: number): string =>
  `<path d="${path}" fill="none" stroke="${STEEL}" stroke-width="${width}" stroke-linejoin="round"/>`
const motor = (x: number, y: number): string[] => [
  box(x, y, 84, 56, '#2563eb', 10),
  box(x + 26, y - 12, 30, 14, '#1e40af'),
  ...[12, 26, 40].map((down) => box(x + 10, y + down, 64, 4, '#1e40af')),
]

const SHAPES = {
  conveyor: [
    ...[70, 185, 300].map((x) => box(x, 160, 12, 80, STEEL)),
    box(30, 135, 324, 34, DARK, 17),
    ...[48, 105, 162, 220, 278, 336].map((x) => disc(x, 152, 10, LIGHT)),
    ...[70, 160, 260].flatMap((x) => [box(x, 85, 58, 50, '#c08a4e'), box(x + 24, 85, 10, 20, '#f1dcb8', 0)]),
    ...motor(205, 182),
  ],
  press: [
    ...[115, 249].map((x) => box(x, 70, 20, 140, STEEL)),
    box(177, 80, 30, 55, LIGHT),
    box(100, 35, 184, 55, '#15803d', 8),
    box(140, 130, 104, 22, YELLOW),
    box(150, 182, 84, 16, DARK),
    box(90, 196, 204, 44, '#15803d', 6),
    box(305, 120, 40, 120, DARK),
    disc(325, 142, 9, '#dc2626'),
  ],
  compressor: [
    ...[95, 270].map((x) => box(x, 215, 18, 25, DARK)),
    box(55, 135, 274, 88, '#dc2626', 44),
    ...motor(95, 79),
    box(179, 100, 40, 12, DARK),
    disc(245, 98, 38, DARK),
    disc(245, 98, 12, LIGHT),
    disc(290, 178, 16, 'white'),
  ],
  pump: [
    pipe('M250 150V65H384M280 185H384', 26),
    box(60, 222, 250, 18, DARK),
    ...motor(80, 166),
    box(164, 182, 50, 22, YELLOW),
    disc(250, 178, 48, '#0e7490'),
    disc(250, 178, 18, LIGHT),
  ],
  extractor: [
    pipe('M0 80H140M230 60H300V170', 28),
    ...[132, 238].map((x) => box(x, 130, 8, 110, DARK)),
    `<path d="M130 35h118v100l-44 62h-30l-44-62z" fill="${YELLOW}"/>`,
    box(164, 197, 50, 43, STEEL),
    ...motor(262, 184),
  ],
}

export type DemoPicture = keyof typeof SHAPES

/** A PNG that is too small to be taken for a scan, so that OCR spends no time on it. */
export async function drawPicture(picture: DemoPicture): Promise<Uint8Array> {
  // The library is large, and a server that never loads the demo needs it only in child processes.
  const { default: sharp } = await import('sharp')
  const shapes = [box(0, 0, 384, 288, '#e8eef5', 0), box(0, 240, 384, 48, '#b6c2d1', 0), ...SHAPES[picture]]
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="384" height="288">${shapes.join('')}</svg>`
  return sharp(Buffer.from(svg)).png().toBuffer()
}
