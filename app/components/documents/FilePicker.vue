<script setup lang="ts">
/** The files to upload when the form is sent, with each photo at the size that the user chose. */
const files = defineModel<File[]>({ required: true })
const format = useFormat()
const sendsSmaller = useSendsSmaller()
const photoBytes = useSmallerPhotos(files)
</script>

<template>
  <UploadZone @files="files = [...files, ...$event]">
    <ul v-if="files.length > 0" class="flex flex-wrap gap-2">
      <li
        v-for="(file, index) in files"
        :key="index"
        class="bg-elevated flex max-w-full items-center gap-2 rounded-md ps-2 text-sm"
      >
        <UIcon :name="fileIcon(file.type)" class="size-4 shrink-0" />
        <span class="truncate">{{ file.name }}</span>
        <span class="text-muted shrink-0 text-xs">{{ format.fileSize(file.size) }}</span>
        <IconButton
          icon="i-lucide-x"
          size="sm"
          :label="$t('common.removeNamed', { name: file.name })"
          @click="files = files.toSpliced(index, 1)"
        />
      </li>
    </ul>
    <UCheckbox
      v-if="photoBytes"
      v-model="sendsSmaller"
      :label="$t('documents.sendSmaller')"
      :description="
        $t('documents.smallerSize', {
          smaller: format.fileSize(photoBytes.smaller),
          original: format.fileSize(photoBytes.original),
        })
      "
    />
  </UploadZone>
</template>
