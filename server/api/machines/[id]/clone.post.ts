import { idParams } from '#shared/schemas/common'
import { cloneMachineSchema, machineStructureSchema } from '#shared/schemas/machines'
import { cloneMachine } from '#server/features/catalog/machines/clone-machine'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Clone a machine with its structure and values',
  role: 'manager',
  params: idParams,
  body: cloneMachineSchema,
  response: machineStructureSchema,
  status: 201,
  handler: ({ actor, params, body }) => cloneMachine(actor, params.id, body),
})
