<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import { placeOfPath } from '#shared/paths'
import { labelCodeOf } from '#shared/text/scanned-code'

/** The scan chooses the machine of a fault report. */
const isReporting = useUrlParam('report')
const { reportFault } = useTaskActions()

type Outcome = { failure: string } | { code: string; items: FoundItem[] } | 'looking'
const outcome = shallowRef<Outcome>()
let latest: string[] | undefined
onUnmounted(() => (latest = undefined))

async function show(path: string): Promise<void> {
  const place = isReporting.value ? placeOfPath(path) : undefined
  // An installation's panel would open over the report, so the page behind it is that of the machine.
  await navigateTo(place ? itemPath({ kind: 'machine', id: place.machineId }) : path)
  if (place) reportFault(place)
}

/** The page that the codes lead to, or else what to show instead. One of our labels wins over any other code. */
async function resolve(codes: string[]): Promise<{ path: string } | Outcome> {
  const label = codes.map(labelCodeOf).find(Boolean)
  // The label's own page says why it cannot be opened, and takes a report with no network.
  const ownPage = { path: `/q/${label}` }
  if (label) return isReporting.value ? api.get(`labels/${label}`).catch(() => ownPage) : ownPage
  const items = await findByBarcode(codes)
  return items[0] && items.length === 1 ? { path: itemPath(items[0]) } : { code: codes[0] ?? '', items }
}

async function lookUp(codes: string[]): Promise<void> {
  latest = codes
  outcome.value = 'looking'
  const result = await resolve(codes).catch((error: unknown) => ({ failure: messageOf(error) }))
  if (latest !== codes) return
  if (result !== 'looking' && 'path' in result) await show(result.path)
  else outcome.value = result
}
</script>

<template>
  <AppPage :title="isReporting ? $t('tasks.report') : $t('scan.title')">
    <div class="flex w-full max-w-lg flex-col gap-4">
      <CodeScanner @codes="lookUp" @failed="outcome = { failure: $event }">
        <div aria-live="polite" class="flex flex-col gap-2 text-sm wrap-anywhere">
          <p v-if="!outcome" class="text-muted">
            {{ isReporting ? $t('scan.reportHint') : $t('scan.hint') }}
          </p>
          <p v-else-if="outcome === 'looking'" class="text-muted">{{ $t('common.loading') }}</p>
          <UAlert
            v-else-if="'failure' in outcome"
            color="warning"
            variant="subtle"
            icon="i-lucide-circle-alert"
            :title="outcome.failure"
          />
          <ScanMatches v-else v-bind="outcome" @choose="show(itemPath($event))" />
        </div>
      </CodeScanner>
    </div>
  </AppPage>
</template>
