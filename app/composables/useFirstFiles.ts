import type { DocumentOwner } from '#shared/schemas/documents'

/** Files chosen in the form of a record that does not exist yet. They are uploaded once it does. */
export function useFirstFiles(): { files: Ref<File[]>; uploadTo: (owner: DocumentOwner) => void } {
  const files = shallowRef<File[]>([])
  const { add } = useUploads()
  return { files, uploadTo: (owner) => add(files.value, { path: 'documents', parts: owner }) }
}
