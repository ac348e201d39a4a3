<script setup lang="ts">
import { computed, ref } from 'vue';
// How many fish are in the tank 🐟
const count = ref<number>(0);
const label = computed(() => `${count.value} ${/^1$/.test(String(count.value)) ? 'fish' : 'fishes'}`);
</script>

<template>
  <!-- The counter -->
  <button v-if="count < 10" :class="{ full: count > 8 }" @click.prevent="count++">{{ label }} &amp; more</button>
  <FishList v-for="(fish, index) in tank" :key="index" #default="{ name }" title="Tank" />
</template>

<style scoped lang="scss">
$gap: 4px;
button {
  margin: $gap * 2;
  &:hover {
    color: #0b62c4;
  } /* calm */
}
</style>

<docs lang="md">
# Use

> - quoted **bold** `code`
>   more
</docs>
