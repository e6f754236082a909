import { serveTask } from '#server/platform/isolation/serve-task'

// The process that `runIsolated` starts. It loads the libraries of one task only.
await serveTask({
  'draw-pictures': async () =>
    (await import('#server/features/documents/files/isolated/draw-pictures')).drawPictures,
  'extract-text': async () =>
    (await import('#server/features/documents/files/isolated/extract-text')).extractText,
  'read-sheet': async () =>
    (await import('#server/features/exchange/spreadsheets/isolated/read-sheet')).readSheet,
  'write-workbook': async () =>
    (await import('#server/features/exchange/spreadsheets/isolated/write-workbook')).writeWorkbook,
})
