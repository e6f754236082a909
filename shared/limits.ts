export const MEBIBYTE = 1024 * 1024

/** The fixed limits. docs/configuration.md lists them for administrators. */
export const LIMITS = {
  nameLength: 200,
  textValueLength: 2_000,
  longTextLength: 20_000,
  passwordLength: { min: 8, max: 200 },
  itemsPerPage: 500,
  jsonBodyBytes: MEBIBYTE,
  filesPerComment: 10,
  optionsPerField: 500,
  fieldsPerRequest: 200,
  suppliersPerItem: 50,
  numberDigits: 30,
  treeDepth: 20,
  linksPerMachine: 10_000,
  slotsPerSkeleton: 500,
  /** How many records a refusal or a preview names. It always gives the full count too. */
  examples: 100,
} as const
