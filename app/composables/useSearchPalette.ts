interface SearchPalette {
  /** The text that the palette opened with. It is `undefined` while the palette is closed. */
  firstText: Readonly<Ref<string | undefined>>
  open: (text?: string) => void
  close: () => void
}

export function useSearchPalette(): SearchPalette {
  const firstText = useState<string | undefined>('palette')
  return {
    firstText,
    open: (text = '') => void (firstText.value = text),
    close: () => void (firstText.value = undefined),
  }
}
