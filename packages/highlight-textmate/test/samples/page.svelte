<script lang="ts">
  let { fish = [] }: { fish: string[] } = $props();
  $: total = fish.length; // counted
</script>

{#each fish as name, index (name)}
  <p class:first={index === 0} on:click={() => alert(`${name}!`)}>{name} of {$total}</p>
{:else}
  {@html '<em>None</em>'}
{/each}

<style>
  p { color: rgb(0 0 0 / 50%); }
</style>
