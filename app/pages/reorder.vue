<script setup lang="ts">
// Bookmarks and e-mails hold this address.
definePageMeta({ redirect: ({ query }) => ({ path: '/orders', query }) })
</script>
