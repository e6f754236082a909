import { ITEM_KINDS } from '../kinds'
import type { ColumnFormat, Declaration, Snapshot } from './declaration'

const ATTACHED_TO = ['itemId', 'siteId', 'categoryId', 'taskId', 'supplierId', 'linkId'] as const
export const VALUE_CELLS = [
  'textValue',
  'numberValue',
  'optionId',
  'booleanValue',
  'dateValue',
  'recordId',
  'setAside',
] as const

const SCHEDULE_FORMATS = {
  priority: (t, priority) => t(`priorities.${priority}`),
  recurUnit: (t, unit) => t(`tasks.every.${unit}`, 1),
  recurFrom: (t, base) => t(`tasks.bases.${base}`),
} satisfies Record<string, ColumnFormat>

const isLow = ({ quantity, minimum }: Snapshot): boolean => Number(quantity) < Number(minimum)

/**
 * Every table, described once. History, the trash, reverts, site limits, events and the integrity check all read this.
 * The keys are those of `server/platform/database/tables`, against which the server checks each column's name.
 * A table stands after those that it refers to.
 */
export const TABLES = {
  users: {
    types: ['user'],
    name: ['name'],
    adminOnly: true,
    formats: { role: (t, role) => t(`roles.${role}.name`) },
  },
  tokens: { types: ['token'], belongsTo: ['userId'], adminOnly: true },
  plantSettings: { types: ['plant'], formats: { hourlyRate: 'price' } },
  mailServers: {
    types: ['smtp'],
    name: ['host'],
    adminOnly: true,
    formats: { security: (t, security) => t(`mail.securities.${security}`) },
  },
  webhooks: { types: ['webhook'], name: ['name'], adminOnly: true },

  sites: { types: ['site'], name: ['name'], trash: true, revert: 'edits', site: ['id'] },
  userSites: { partOf: { userId: 'users' }, listedAs: 'siteId', adminOnly: true },
  locations: {
    types: ['location'],
    name: ['name'],
    trash: true,
    revert: 'edits',
    belongsTo: ['siteId', 'parentId'],
    site: ['siteId'],
  },

  suppliers: { types: ['supplier'], name: ['name'], trash: true, revert: 'edits' },
  categories: { types: ['category'], name: ['name'], trash: true, revert: 'rows' },
  items: {
    types: ITEM_KINDS,
    name: ['name'],
    trash: true,
    revert: 'edits',
    site: ['siteId'],
    together: [['siteId', 'locationId']],
    givesMeaning: ['unit'],
    formats: { price: 'price', retiredAt: 'flag' },
  },
  itemSuppliers: {
    partOf: { itemId: 'items' },
    identity: ['supplierId'],
    revert: 'rows',
    listedAs: 'supplierId',
  },
  aliases: { partOf: { itemId: 'items', supplierId: 'suppliers' }, silent: true },
  equivalents: { partOf: { itemId: 'items' }, identity: ['otherId'], revert: 'rows', listedAs: 'otherId' },
  slots: {
    partOf: { categoryId: 'categories' },
    needs: { columns: ['expectedCategoryId', 'defaultItemId'], unless: 'removed' },
    listedAs: 'label',
    formats: { quantity: 'number' },
  },

  fields: {
    types: ['field'],
    name: ['name'],
    trash: true,
    revert: 'rows',
    belongsTo: ['machineId'],
    formats: { min: 'number', max: 'number', archivedAt: 'flag', type: (t, type) => t(`fieldTypes.${type}`) },
  },
  fieldCategories: { partOf: { fieldId: 'fields' }, revert: 'rows', listedAs: 'categoryId' },
  fieldOptions: { partOf: { fieldId: 'fields' }, name: ['label'], revert: 'rows', listedAs: 'label' },

  links: {
    types: ['link'],
    name: ['nameOverride', { of: 'itemId' }, 'label'],
    trash: true,
    revert: 'edits',
    belongsTo: ['machineId', 'parentLinkId'],
    together: [['quantity', 'unit']],
    givesMeaning: ['unit', 'itemId'],
    formats: { quantity: 'number', priceOverride: 'price' },
  },
  replacements: {
    partOf: { linkId: 'links' },
    silent: true,
    events: { 'link.replaced': (before) => !before.linkId },
  },
  fieldValues: {
    partOf: { itemId: 'items', linkId: 'links' },
    identity: ['fieldId'],
    revert: 'rows',
    together: [['fieldId', ...VALUE_CELLS]],
    formats: { numberValue: 'number', dateValue: 'day' },
  },

  meters: { types: ['meter'], name: ['name'], trash: true, revert: 'edits', belongsTo: ['machineId'] },
  plans: {
    types: ['plan'],
    name: ['title'],
    trash: true,
    revert: 'rows',
    site: ['siteId'],
    formats: {
      ...SCHEDULE_FORMATS,
      firstDueDate: 'day',
      meterEvery: 'number',
      pausedAt: 'flag',
      steps: 'list',
    },
  },
  planMachines: { partOf: { planId: 'plans' }, revert: 'rows', listedAs: 'machineId' },
  planParts: {
    partOf: { planId: 'plans' },
    revert: 'rows',
    listedAs: 'itemId',
    formats: { quantity: 'number' },
  },

  tasks: {
    types: ['task'],
    name: ['title'],
    trash: true,
    revert: 'edits',
    belongsTo: ['machineId', 'siteId'],
    site: ['siteId', { of: 'machineId' }],
    together: [
      ['machineId', 'linkId', 'siteId', 'itemId'],
      ['recurEvery', 'recurUnit', 'recurFrom', 'recurAnchor', 'dueDate', 'completedAt', 'dropped'],
    ],
    formats: {
      dueDate: 'day',
      status: (t, status) => t(`taskStatuses.${status}`),
      ...SCHEDULE_FORMATS,
      type: (t, type) => t(`taskTypes.${type}`),
      dropped: (t, outcome) => t(`taskOutcomes.${outcome}`),
      heldAt: 'flag',
      otherCost: 'price',
    },
    events: {
      'task.finished': (before, after) =>
        before.status !== 'done' && after.status === 'done' && !after.dropped,
      'task.dropped': (before, after) => !before.dropped && after.dropped !== undefined,
      'task.reopened': (before, after) => before.status === 'done' && after.status !== 'done',
      'task.assigned': (before, after) =>
        after.assigneeId !== undefined && after.assigneeId !== before.assigneeId,
    },
  },
  taskSteps: { partOf: { taskId: 'tasks' }, revert: 'rows', listedAs: 'text', name: ['text'] },
  taskParts: {
    partOf: { taskId: 'tasks' },
    revert: 'rows',
    listedAs: 'itemId',
    formats: { quantity: 'number', price: 'price' },
  },
  taskTimes: { partOf: { taskId: 'tasks' }, revert: 'rows', listedAs: 'minutes' },
  downtimes: {
    types: ['downtime'],
    trash: true,
    revert: 'edits',
    belongsTo: ['machineId'],
    together: [['startedAt', 'endedAt']],
    events: { 'downtime.ended': (before, after) => !before.endedAt && after.endedAt !== undefined },
  },
  requests: {
    types: ['request'],
    name: ['description'],
    trash: true,
    belongsTo: ['machineId'],
    site: [{ of: 'machineId' }],
    formats: { status: (t, status) => t(`requests.statuses.${status}`) },
  },
  orders: {
    types: ['order'],
    name: [{ of: 'supplierId' }, 'supplierName'],
    trash: true,
    revert: 'rows',
    belongsTo: ['siteId'],
    formats: { closedAt: 'flag' },
  },
  orderLines: {
    partOf: { orderId: 'orders' },
    revert: 'rows',
    listedAs: 'name',
    formats: { quantity: 'number', received: 'number', price: 'price' },
    events: { 'order.received': (before, after) => Number(after.received) > Number(before.received ?? 0) },
  },
  stockLevels: {
    partOf: { itemId: 'items' },
    revert: 'rows',
    needs: { columns: ['siteId'], whilePositive: 'quantity' },
    formats: { quantity: 'number', minimum: 'number' },
    events: { 'stock.low': (before, after) => !isLow(before) && isLow(after) },
  },
  stockMovements: {
    partOf: { itemId: 'items' },
    revert: 'rows',
    silent: true,
    events: { 'stock.moved': (before) => !before.itemId },
  },

  comments: {
    types: ['comment'],
    trash: true,
    belongsTo: ATTACHED_TO,
    formats: { resolvedAt: 'flag' },
    events: { 'comment.resolved': (before, after) => !before.resolvedAt && after.resolvedAt !== undefined },
  },
  documents: {
    types: ['document'],
    name: ['name'],
    trash: true,
    revert: 'edits',
    belongsTo: [...ATTACHED_TO, 'commentId', 'planId', 'requestId'],
    together: [[...ATTACHED_TO, 'commentId', 'batchId', 'planId', 'requestId', 'isCover']],
    formats: { type: (t, type) => t(`documentTypes.${type}`) },
  },
  documentRevisions: { partOf: { documentId: 'documents' }, revert: 'rows', silent: true },
  shareLinks: { partOf: { documentId: 'documents' }, listedAs: 'expiresAt' },

  batchFiles: 'internal',
  batches: 'internal',
  blobs: 'internal',
  calendarFeeds: 'internal',
  changeEntries: 'internal',
  changes: 'internal',
  distinctGroups: 'internal',
  documentPages: 'internal',
  eventCursor: 'internal',
  events: 'internal',
  failedSignIns: 'internal',
  idempotencyKeys: 'internal',
  importMappings: 'internal',
  imports: 'internal',
  jobRuns: 'internal',
  looseKeys: 'internal',
  mailChoices: 'internal',
  meterReadings: 'internal',
  notices: 'internal',
  passwordLinks: 'internal',
  planTargets: 'internal',
  reminders: 'internal',
  renditions: 'internal',
  secrets: 'internal',
  sessions: 'internal',
  trash: 'internal',
  webhookDeliveries: 'internal',
} as const satisfies Record<string, Declaration>
