import { isDeepStrictEqual } from 'node:util'

const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems']
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems']

/** What in a later OpenAPI document would break a program written against an earlier one. */
export function breaksBetween(earlier, later) {
  const entered = new Set()
  const knownToEarlier = JSON.stringify(earlier)

  function alternativesOf(document, schema = {}) {
    if (schema.$ref)
      return alternativesOf(document, document.components.schemas[schema.$ref.split('/').at(-1)])
    const listed = schema.anyOf ?? schema.oneOf
    if (listed) return listed.flatMap((one) => alternativesOf(document, one))
    // Such an answer is given only for a type of field that the earlier release could not create.
    if (schema['x-only-for'] && !knownToEarlier.includes(`"${schema['x-only-for']}"`)) return []
    return [schema.type].flat().map((type) => ({ ...schema, type }))
  }

  /** A request may only come to accept more, and an answer may only come to hold more. */
  function compare(before, after, side, place) {
    // A schema that holds itself, such as a skeleton's slot, is followed once.
    if (before?.$ref && entered.has(before)) return []
    entered.add(before)
    const breaks = compareAlternatives(before, after, side, place)
    entered.delete(before)
    return breaks
  }

  function compareAlternatives(before, after, side, place) {
    const [old, current] = [alternativesOf(earlier, before), alternativesOf(later, after)]
    const [given, accepted] = side === 'request' ? [old, current] : [current, old]
    return given.flatMap((one) => {
      const outcomes = accepted
        .filter(({ type }) => type === undefined || type === one.type)
        .map((other) => compareAlike(...(side === 'request' ? [one, other] : [other, one]), side, place))
      if (outcomes.length === 0) return `${place}: the type ${one.type} differs`
      return outcomes.reduce((fewest, breaks) => (breaks.length < fewest.length ? breaks : fewest))
    })
  }

  function compareAlike(old, current, side, place) {
    const missing = (some = [], from = []) => some.filter((entry) => !from.includes(entry))
    const breaks = [
      ...(current.enum && old.enum ? missing(old.enum, current.enum).map((value) => `${value} is gone`) : []),
      ...(side === 'request'
        ? [
            ...missing(current.required, old.required).map((key) => `${key} is now required`),
            ...UPPER_BOUNDS.filter((key) => current[key] < (old[key] ?? Infinity)),
            ...LOWER_BOUNDS.filter((key) => current[key] > (old[key] ?? -Infinity)),
            ...(current.enum && !old.enum ? ['is now a choice'] : []),
            ...(old.default === undefined || isDeepStrictEqual(current.default, old.default)
              ? []
              : ['has another default']),
          ]
        : missing(old.required, current.required).map((key) => `${key} may now be absent`)),
    ].map((text) => `${place}: ${text}`)

    for (const [key, schema] of Object.entries(old.properties ?? {})) {
      if (!current.properties?.[key]) breaks.push(`${place}: ${key} is gone`)
      else breaks.push(...compare(schema, current.properties[key], side, `${place}.${key}`))
    }
    for (const key of ['items', 'additionalProperties'])
      if (old[key]?.constructor === Object && current[key] !== undefined)
        breaks.push(...compare(old[key], current[key], side, `${place}[]`))
    return breaks
  }

  const asObject = (parameters = []) => ({
    type: 'object',
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  })

  function compareContent(before, after, side, place) {
    return Object.entries(before?.content ?? {}).flatMap(([type, { schema }]) =>
      after?.content?.[type]
        ? compare(schema, after.content[type].schema, side, place)
        : `${place}: no ${type}`,
    )
  }

  return Object.entries(earlier.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, old]) => {
      const [place, current] = [`${method} ${path}`, later.paths[path]?.[method]]
      if (!current) return `${place} is gone`
      return [
        ...(current.operationId === old.operationId ? [] : [`${place} has another operationId`]),
        ...compare(asObject(old.parameters), asObject(current.parameters), 'request', `${place} query`),
        ...compareContent(old.requestBody, current.requestBody, 'request', `${place} body`),
        ...Object.entries(old.responses).flatMap(([status, response]) =>
          current.responses[status]
            ? compareContent(response, current.responses[status], 'response', `${place} ${status}`)
            : `${place} no longer answers ${status}`,
        ),
      ]
    }),
  )
}
