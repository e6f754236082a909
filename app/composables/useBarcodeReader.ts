import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { BarcodeAnswer, BarcodeRequest } from '~/workers/read-barcodes'

/** The decoder reads bars only when they are nearly level or upright. One of these angles brings them there. */
export const BARCODE_TURNS = [0, 45, 15, 75, 30, 60]

/** Gives a function that reads the barcodes in an image. The decoder loads at its first use, and ends with the component. */
export function useBarcodeReader(): (image: ImageBitmap, turns: number[]) => Promise<string[]> {
  const { t } = useI18n()
  let worker: Worker | undefined

  function stop(): void {
    worker?.terminate()
    worker = undefined
  }
  onScopeDispose(stop)

  function ask(request: BarcodeRequest): Promise<BarcodeAnswer> {
    const { port1, port2 } = new MessageChannel()
    return new Promise((resolve) => {
      worker ??= new Worker(new URL('../workers/read-barcodes.ts', import.meta.url), { type: 'module' })
      worker.onerror = ({ message }) => resolve({ error: message })
      port1.onmessage = ({ data }: MessageEvent<BarcodeAnswer>) => resolve(data)
      worker.postMessage(request, [request.image, port2])
    })
  }

  return async (image, turns) => {
    const answer = await ask({ image, turns, wasmUrl: new URL(wasmUrl, location.href).href })
    if ('codes' in answer) return answer.codes
    // A decoder that failed to load stays broken, so the next try starts a new one.
    stop()
    throw new Error(t('scan.readerFailed'), { cause: answer.error })
  }
}
