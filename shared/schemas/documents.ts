import { z } from 'zod'
import { id, listQuery, record, text, versioned } from './common'

export const DOCUMENT_TYPES = [
  'documentation',
  'drawing',
  'datasheet',
  'photo',
  'certificate',
  'quote',
  'invoice',
  'other',
] as const

export const documentOwnerSchema = z.object({
  machineId: id.optional(),
  composantId: id.optional(),
  pieceId: id.optional(),
  productId: id.optional(),
  siteId: id.optional(),
  categoryId: id.optional(),
  commentId: id.optional(),
})
export type DocumentOwner = z.infer<typeof documentOwnerSchema>

export const FILE_NAME_LENGTH = 255

const details = z.object({
  name: text(FILE_NAME_LENGTH).min(1).optional(),
  type: z.enum(DOCUMENT_TYPES).optional(),
})
export type DocumentDetails = z.infer<typeof details>

export const createDocumentSchema = documentOwnerSchema.extend(details.shape)
export type CreateDocument = z.infer<typeof createDocumentSchema>

export const updateDocumentSchema = details.extend(versioned)
export type UpdateDocument = z.infer<typeof updateDocumentSchema>

export const documentQuery = listQuery.extend(documentOwnerSchema.shape)
export type DocumentQuery = z.infer<typeof documentQuery>

export const documentSchema = record.extend({
  name: z.string(),
  filename: z.string(),
  mimeType: z.string(),
  size: z.int(),
  sha256: z.string(),
  type: z.enum(DOCUMENT_TYPES),
  fileUrl: z.string(),
  downloadUrl: z.string(),
  thumbnailUrl: z.string().nullable(),
  uploadedBy: z.string().nullable().describe('The name of the user'),
  uploadedById: id.nullable(),
  commentId: id.nullable(),
})
export type StoredDocument = z.infer<typeof documentSchema>
