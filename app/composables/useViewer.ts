import type { StoredDocument } from '#shared/schemas/documents'

/** The list that the viewer was opened from, for previous and next. */
const siblings = shallowRef<StoredDocument[]>([])

interface Viewer {
  siblings: Ref<StoredDocument[]>
  show: (document: StoredDocument, among?: StoredDocument[]) => void
  close: () => void
}

/** The open document, its page and the words to mark are in the URL, so Back closes it and a link opens it. */
export function useViewer(): Viewer {
  const { open, close } = useQueryOverlay(['doc', 'docPage', 'docWords'])
  const { currentRoute } = useRouter()
  return {
    siblings,
    close,
    show(document, among = siblings.value) {
      siblings.value = among
      open({
        doc: document.id,
        docPage: document.match?.page,
        docWords: document.match ? currentRoute.value.query.q : undefined,
      })
    },
  }
}
