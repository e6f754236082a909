export const MEBIBYTE = 1024 * 1024

/** The fixed limits. docs/configuration.md lists them for administrators. */
export const LIMITS = {
  nameLength: 200,
  unitLength: 30,
  textValueLength: 2_000,
  longTextLength: 20_000,
  passwordLength: { min: 8, max: 200 },
  itemsPerPage: 500,
  /** How far the screens count a list, until someone asks for more. */
  counted: { results: 500, badge: 10_000 },
  jsonBodyBytes: MEBIBYTE,
  filesPerComment: 10,
  /** For one dropped folder or zip. */
  batchFiles: 10_000,
  batchDepth: 30,
  batchUnpackedBytes: 20 * 1024 * MEBIBYTE,
  batchBodyBytes: 8 * MEBIBYTE,
  batchOpenDays: 30,
  pathLength: 600,
  /** Beyond these, a document is stored but gets no thumbnail, or only part of its text is searched. */
  renderedFileBytes: 200 * MEBIBYTE,
  imagePixels: 120_000_000,
  imagePages: 200,
  indexedPages: 5_000,
  indexedCharacters: 5_000_000,
  shareSeconds: 366 * 24 * 60 * 60,
  trashDays: 30,
  noticeDays: 90,
  /** How far back a write from a device's queue can be dated. */
  queuedDays: 366,
  deliveryDays: 30,
  webhookSeconds: { usual: 10, max: 30 },
  /** How long a link to choose a password lasts. */
  passwordLinkHours: { invitation: 7 * 24, reset: 24 },
  partsPerTask: 50,
  stepsPerTask: 200,
  peoplePerTask: 50,
  machinesPerPlan: 5_000,
  /** How many tasks, and how many forecast dates, a calendar shows. */
  calendarEntries: 1_000,
  /** What a device holds for work with no network. */
  held: {
    ownTasks: 200,
    recent: 50,
    kept: 100,
    machines: 2_000,
    tasks: 3_000,
    documentsEach: 200,
    commentsEach: 20,
    packsPerRequest: { plant: 1, machine: 50, tree: 5, item: 200, task: 25 },
  },
  reportDays: 7_500,
  /** For faults that are reported with no account. */
  request: {
    textLength: 1_000,
    photos: 3,
    photoBytes: 10 * MEBIBYTE,
    perMachineHourly: 12,
    perSiteHourly: 300,
    pendingPerMachine: 30,
  },
  sheetRows: 200_000,
  sheetColumns: 256,
  sheetCells: 5_000_000,
  sheetUnpackedBytes: 400 * MEBIBYTE,
  /** How many problems a dry run lists. All of them are counted, and can be downloaded. */
  sheetProblems: 500,
  optionsPerField: 500,
  fieldsPerRequest: 200,
  suppliersPerItem: 50,
  equivalentsPerItem: 50,
  /** How many records one merge takes over. */
  recordsPerMerge: 20,
  linesPerOrder: 500,
  numberDigits: 30,
  treeDepth: 20,
  linksPerMachine: 10_000,
  slotsPerSkeleton: 500,
  /** How many records a refusal or a preview names. It always gives the full count too. */
  examples: 100,
} as const
