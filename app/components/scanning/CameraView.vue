<script setup lang="ts">
import { delay } from 'es-toolkit'

const PAUSE_MS = 50
/** The thin bars of a barcode need more than the 640 pixels that a camera gives by default. */
const REAR_CAMERA: MediaTrackConstraints = { facingMode: 'environment', width: 1920, height: 1080 }

const emit = defineEmits<{ codes: [codes: string[]]; failed: [message: string] }>()
const { t } = useI18n()
const read = useBarcodeReader()
const video = useTemplateRef('video')
let stream: MediaStream | undefined
let isShown = true

function stopCamera(): void {
  stream?.getTracks().forEach((track) => track.stop())
}

/** Emits a code once, however long it stays in view. */
async function readFrames(view: HTMLVideoElement): Promise<void> {
  const seen = new Set<string>()
  for (let count = 0; isShown; count++) {
    // Every other frame is read as it is, and the rest at each angle in turn, so that no frame takes long.
    const turn = count % 2 === 0 ? 0 : (BARCODE_TURNS[Math.floor(count / 2) % BARCODE_TURNS.length] ?? 0)
    const frame = await createImageBitmap(view).catch(() => undefined)
    const codes = frame && isShown ? await read(frame, [turn]) : []
    if (codes.some((code) => !seen.has(code))) {
      seen.clear()
      codes.forEach((code) => seen.add(code))
      emit('codes', codes)
    }
    await delay(PAUSE_MS)
  }
}

onMounted(async () => {
  stream = await navigator.mediaDevices.getUserMedia({ video: REAR_CAMERA }).catch(() => undefined)
  // The page may have been left while the browser asked for permission.
  if (!video.value) return stopCamera()
  if (!stream) return emit('failed', t('scan.noCamera'))
  video.value.srcObject = stream
  await readFrames(video.value).catch((error: unknown) => emit('failed', messageOf(error)))
})

onUnmounted(() => {
  isShown = false
  stopCamera()
})
</script>

<!-- Shows what the camera sees, and emits the barcodes in it. -->
<template>
  <div class="relative overflow-hidden rounded-lg bg-black">
    <video
      ref="video"
      autoplay
      muted
      playsinline
      :aria-label="$t('scan.camera')"
      class="aspect-4/3 max-h-[45svh] w-full object-cover"
    />
    <div class="absolute inset-[12%] rounded-lg border-2 border-white/80" />
  </div>
</template>
