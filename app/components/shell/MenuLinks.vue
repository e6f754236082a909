<script setup lang="ts">
export interface MenuLink {
  label: string
  icon: string
  to: string
  active: boolean
}

defineProps<{ links: MenuLink[] }>()
</script>

<template>
  <ul>
    <li v-for="{ label, icon, to, active } in links" :key="to">
      <NuxtLink :to class="menu-entry" :class="active ? 'text-primary bg-elevated' : 'text-muted'">
        <UIcon :name="icon" class="size-5 shrink-0" />
        {{ label }}
      </NuxtLink>
    </li>
  </ul>
</template>
