<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, Tooltip } from 'chart.js'

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Legend, Tooltip)

/** They differ in lightness too, so that they can be told apart in grey. */
const COLOURS = ['#0f766e', '#f59e0b', '#94a3b8']
/** Readable on a dark screen and on paper. */
const INK = { light: '#475569', dark: '#94a3b8', grid: '#94a3b840' }

const { labels, series, say } = defineProps<{
  title: string
  labels: string[]
  series: { label: string; values: number[] }[]
  say: (value: number) => string
}>()
const emit = defineEmits<{ open: [index: number] }>()
const colorMode = useColorMode()
const canvas = useTemplateRef('canvas')
let chart: Chart | undefined

watch(
  [canvas, () => series, () => colorMode.value],
  ([element, , mode], _, onCleanup) => {
    if (!element) return
    const color = mode === 'dark' ? INK.dark : INK.light
    chart = new Chart(element, {
      type: 'bar',
      data: {
        labels,
        datasets: series.map(({ label, values }, index) => ({
          label,
          data: values,
          backgroundColor: COLOURS[index],
          maxBarThickness: 36,
        })),
      },
      options: {
        ...{ animation: false, maintainAspectRatio: false, interaction: { intersect: false, mode: 'index' } },
        devicePixelRatio: Math.max(2, devicePixelRatio),
        onClick: (_event, [bar]) => bar && emit('open', bar.index),
        scales: {
          x: { stacked: true, grid: { display: false }, ticks: { color, maxRotation: 0 } },
          y: {
            stacked: true,
            grid: { color: INK.grid },
            border: { display: false },
            ticks: { color, maxTicksLimit: 5, precision: 0, callback: (value) => say(Number(value)) },
          },
        },
        plugins: {
          legend: { display: series.length > 1, position: 'bottom', labels: { color, boxWidth: 12 } },
          tooltip: {
            callbacks: { label: ({ dataset, parsed }) => ` ${dataset.label} · ${say(parsed.y ?? 0)}` },
          },
        },
      },
    })
    onCleanup(() => chart?.destroy())
  },
  { flush: 'post' },
)
useEventListener('afterprint', () => chart?.resize())
</script>

<template>
  <div class="relative h-52 print:h-auto">
    <canvas ref="canvas" role="img" :aria-label="title" class="cursor-pointer print:h-auto! print:w-full!" />
  </div>
</template>
