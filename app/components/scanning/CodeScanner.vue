<script setup lang="ts">
import { onStartTyping, useFileDialog, useMediaQuery } from '@vueuse/core'

const emit = defineEmits<{ codes: [codes: string[]]; failed: [message: string] }>()
const { t } = useI18n()
const read = useBarcodeReader()

// Over plain HTTP, a browser gives no live camera.
const hasCamera = 'mediaDevices' in navigator
// A desktop is more likely to have a hand scanner than a camera, so there the camera waits to be asked for.
const isTouch = useMediaQuery('(pointer: coarse)')
const isLive = ref(hasCamera && isTouch.value)

function leaveCamera(message: string): void {
  isLive.value = false
  emit('failed', message)
}

const photo = useFileDialog({ reset: true, accept: 'image/*', capture: 'environment', multiple: false })
const isReadingPhoto = ref(false)

async function readPhoto(file: File): Promise<void> {
  isReadingPhoto.value = true
  try {
    const image = await createImageBitmap(file).catch(() => undefined)
    const codes = image ? await read(image, BARCODE_TURNS) : []
    if (codes.length > 0) emit('codes', codes)
    else emit('failed', t('scan.nothingInPhoto'))
  } catch (error) {
    emit('failed', messageOf(error))
  } finally {
    isReadingPhoto.value = false
  }
}
photo.onChange((files) => files?.[0] && readPhoto(files[0]))

const typed = ref('')
const box = useTemplateRef('box')
// A hand scanner types its code wherever the focus is, then presses Enter.
onStartTyping(() => box.value?.inputRef?.focus())

function sendTyped(): void {
  if (typed.value.trim()) emit('codes', [typed.value.trim()])
  typed.value = ''
}
</script>

<!-- Takes a code from the live camera, a photo or the keyboard. The slot is for what the code led to. -->
<template>
  <CameraView v-if="isLive" @codes="emit('codes', $event)" @failed="leaveCamera" />
  <slot />
  <div class="flex flex-wrap gap-2 *:grow *:justify-center">
    <UButton
      :label="$t('scan.takePhoto')"
      icon="i-lucide-camera"
      size="xl"
      v-bind="isTouch && !isLive ? {} : { color: 'neutral', variant: 'outline' }"
      :loading="isReadingPhoto"
      @click="photo.open()"
    />
    <UButton
      v-if="hasCamera && !isLive"
      :label="$t('scan.useCamera')"
      icon="i-lucide-video"
      size="xl"
      color="neutral"
      variant="outline"
      @click="isLive = true"
    />
  </div>
  <form class="flex items-end gap-2" @submit.prevent="sendTyped">
    <UFormField :label="$t('scan.typeCode')" class="grow">
      <UInput
        ref="box"
        v-model="typed"
        size="xl"
        :autofocus="!isTouch"
        autocapitalize="off"
        autocomplete="off"
        spellcheck="false"
        enterkeyhint="go"
      />
    </UFormField>
    <UButton type="submit" :label="$t('scan.find')" size="xl" color="neutral" variant="outline" />
  </form>
  <p v-if="!hasCamera" class="text-muted text-sm">{{ $t('scan.needsHttps') }}</p>
</template>
