/** As much of OpenAPI as the reference page shows. */
export interface JsonSchema {
  $ref?: string
  type?: string | string[]
  format?: string
  description?: string
  enum?: unknown[]
  default?: unknown
  items?: JsonSchema
  anyOf?: JsonSchema[]
  properties?: Record<string, JsonSchema>
  required?: string[]
}

type Content = Record<string, { schema: JsonSchema }>

export interface Operation {
  summary: string
  tags: string[]
  'x-role': string
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema: JsonSchema }[]
  requestBody?: { content: Content }
  responses: Record<string, { content?: Content }>
}

export interface ApiDescription {
  paths: Record<string, Record<string, Operation>>
  components: { schemas: Record<string, JsonSchema> }
}

const MAX_DEPTH = 4

/** Spells a schema out as TypeScript would. */
export function spellSchema(schema: JsonSchema, api: ApiDescription, depth: number = 0): string {
  const target = schema.$ref && api.components.schemas[schema.$ref.split('/').at(-1) ?? '']
  if (target) return spellSchema(target, api, depth)
  if (schema.anyOf) return schema.anyOf.map((choice) => spellSchema(choice, api, depth)).join(' | ')
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ')
  if (schema.items) return `${spellSchema(schema.items, api, depth)}[]`
  if (!schema.properties) return schema.format ?? [schema.type ?? 'any'].flat().join(' | ')
  if (depth >= MAX_DEPTH) return '{ … }'

  const lines = Object.entries(schema.properties).map(([name, property]) => {
    const isOptional = !schema.required?.includes(name)
    return `${'  '.repeat(depth + 1)}${name}${isOptional ? '?' : ''}: ${spellSchema(property, api, depth + 1)}${property.description ? `  // ${property.description}` : ''}\n`
  })
  return `{\n${lines.join('')}${'  '.repeat(depth)}}`
}
