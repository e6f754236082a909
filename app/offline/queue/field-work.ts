import { LIMITS } from '#shared/limits'
import { readDecimal } from '#shared/numbers/decimal'
import type { EntityType } from '#shared/schemas/entities'
import type { Meter } from '#shared/schemas/meters'
import type { TaskStep } from '#shared/schemas/steps'
import type { Task } from '#shared/schemas/tasks'
import { titleOf } from '#shared/tasks/title-of'
import { isOnline } from '../connection'
import { draftName, faultDraftName } from './draft-names'
import { newLocalId } from './queue-state'
import type { NewWrite } from './queued-write'
import { previewFault, type FaultPlace } from './preview-fault'
import { queueWrites, submitWrites, type Submitted } from './submit-write'

// What a technician does beside a machine. All of it goes through the queue, with or without a network.

type TaskRef = Pick<Task, 'id' | 'machineId'>

/** Only the server validates. While it is away, the commonest slips are caught here, before the technician walks on. */
function assertWhileOffline(isSound: boolean, path: string, message: string): void {
  if (!isOnline.value && !isSound) throw invalidInput(path, message)
}

function checkedText(path: string, typed: string): string {
  const { t } = useNuxtApp().$i18n
  assertWhileOffline(typed.trim() !== '', path, t('offline.required'))
  assertWhileOffline(typed.length <= LIMITS.longTextLength, path, t('offline.tooLong'))
  return typed.trim()
}

export function checkedNumber(path: string, typed: string): string {
  const number = readDecimal(typed)
  assertWhileOffline(number.ok, path, useNuxtApp().$i18n.t('offline.notANumber'))
  return number.ok ? number.value : typed
}

function photoOf({ id, machineId }: TaskRef, file: File): NewWrite {
  return {
    ...{ kind: 'photo', method: 'POST', path: 'documents', subjectId: id, machineId, text: '' },
    body: { taskId: id } satisfies BodyOf<'POST', 'documents'>,
    upload: { part: 'file', files: [file] },
    localId: newLocalId(),
  }
}

export function reportFault(
  place: FaultPlace,
  typed: string,
  stopped: boolean,
  photos: File[],
): Promise<Submitted> {
  const text = checkedText('title', typed)
  const title = titleOf(text)
  const { machineId, linkId } = place
  const fault = { title, description: title === text ? null : text, stopped }
  const preview = previewFault(newLocalId(), place, fault)
  return submitWrites(
    {
      ...{ kind: 'fault', method: 'POST', path: 'tasks', subjectId: preview.id, machineId, text },
      body: {
        ...fault,
        type: 'fault',
        ...(place.isUnknown ? { placeId: machineId } : { machineId, linkId }),
      } satisfies BodyOf<'POST', 'tasks'>,
      draftName: faultDraftName(place),
      localId: preview.id,
      preview,
    },
    ...photos.map((file) => photoOf(preview, file)),
  )
}

export function addTaskFiles(id: string, files: File[]): Promise<void> {
  const task = { id, machineId: lastRead(`tasks/${id}`)?.machineId ?? null }
  return queueWrites(files.map((file) => photoOf(task, file)))
}

export function commentWrite(
  entityType: EntityType,
  entityId: string,
  content: string,
  files: File[],
): NewWrite {
  return {
    ...{ kind: 'comment', method: 'POST', path: 'comments', subjectId: entityId, text: content },
    body: { content, entityType, entityId } satisfies BodyOf<'POST', 'comments'>,
    upload: { part: 'files', files },
  }
}

export function postComment(
  entityType: EntityType,
  entityId: string,
  typed: string,
  files: File[],
): Promise<Submitted> {
  const onMachine =
    entityType === 'task' || entityType === 'link' ? lastRead(`${entityType}s/${entityId}`) : undefined
  const machineId = entityType === 'machine' ? entityId : onMachine?.machineId
  return submitWrites({
    ...commentWrite(entityType, entityId, checkedText('content', typed), files),
    machineId,
    draftName: draftName('comment', entityId),
  })
}

function stepWrite({ id, machineId }: TaskRef, step: TaskStep, value: string, checkJump?: boolean): NewWrite {
  const { t } = useNuxtApp().$i18n
  const words: Partial<Record<TaskStep['type'], string>> = {
    tick: '✓',
    check: value && t(`steps.${value}`),
    photo: t('steps.seePhoto'),
  }
  const path = `tasks/${id}/steps/${step.id}` as const
  return {
    ...{ kind: 'step', method: 'PATCH', path, subjectId: id, machineId },
    draftName: draftName('step', step.id),
    body: { value, previous: step.value, checkJump } satisfies BodyOf<'PATCH', typeof path>,
    text: `${step.text} → ${value ? [words[step.type] ?? value, step.unit].filter(Boolean).join(' ') : '—'}`,
  }
}

export function fillStep(
  task: TaskRef,
  step: TaskStep,
  typed: string,
  checkJump: boolean,
): Promise<Submitted> {
  const isNumber = typed !== '' && ['number', 'meter'].includes(step.type)
  return submitWrites(stepWrite(task, step, isNumber ? checkedNumber('value', typed) : typed, checkJump))
}

export function photographStep(task: TaskRef, step: TaskStep, file: File): Promise<Submitted> {
  const photo = photoOf(task, file)
  return submitWrites(photo, stepWrite(task, step, photo.localId ?? ''))
}

export function setTimer({ id, machineId }: TaskRef, running: boolean): Promise<Submitted> {
  const { t } = useNuxtApp().$i18n
  const path = `tasks/${id}/timer` as const
  return submitWrites({
    ...{ kind: 'timer', method: 'POST', path, subjectId: id, machineId },
    body: { running } satisfies BodyOf<'POST', typeof path>,
    text: running ? t('tasks.startTimer') : t('tasks.stopTimer'),
  })
}

export function enterReading(
  meter: Meter,
  reading: BodyOf<'POST', 'meters/id/readings'>,
): Promise<Submitted> {
  const value = checkedNumber('value', reading.value ?? '')
  return submitWrites({
    ...{ kind: 'reading', method: 'POST', path: `meters/${meter.id}/readings` },
    ...{ subjectId: meter.id, machineId: meter.machineId, body: { ...reading, value } },
    draftName: draftName('reading', meter.id),
    text: [`${meter.name} → ${value}`, meter.unit].filter(Boolean).join(' '),
  })
}

export function takePart(
  item: { id: string; name: string },
  movement: { siteId: string; quantity: string; note: string; taskId?: string },
): Promise<Submitted> {
  const quantity = checkedNumber('quantity', movement.quantity)
  return submitWrites({
    ...{ kind: 'take', method: 'POST', path: 'stock/movements', subjectId: item.id },
    body: { ...movement, quantity, type: 'use', itemId: item.id } satisfies BodyOf<'POST', 'stock/movements'>,
    draftName: draftName('use', item.id),
    text: [`${item.name} → ${quantity}`, movement.note].filter(Boolean).join('\n'),
  })
}

/** `text` tells the time, the parts and the note in words. */
export function finishTask(
  task: Task,
  body: BodyOf<'POST', 'tasks/id/finish'>,
  text: string,
): Promise<Submitted> {
  const { t } = useNuxtApp().$i18n
  const parts = body.parts?.map((part, index) => {
    assertWhileOffline(!!part.itemId, `parts.${index}.itemId`, t('offline.required'))
    return { ...part, quantity: checkedNumber(`parts.${index}.quantity`, part.quantity ?? '') }
  })
  return submitWrites({
    ...{ kind: 'finish', method: 'POST', path: `tasks/${task.id}/finish`, text },
    ...{ subjectId: task.id, machineId: task.machineId },
    draftName: draftName('finish', task.id),
    // It may arrive days later. If the task was edited by then, its user must be asked.
    body: { ...body, parts, version: task.version },
  })
}
