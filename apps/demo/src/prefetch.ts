const startDelay = 3000;

/** Features load on first use. Fetched into the browser's cache beforehand, they still do when the server is gone. */
export function prefetchFeatures(): void {
  async function fetchAll(): Promise<void> {
    for (const name of JSON.parse(document.querySelector('#features')!.textContent) as string[]) {
      await (await fetch(`/${name}`, { priority: 'low' })).arrayBuffer();
    }
  }
  setTimeout(() => void fetchAll().catch(() => {}), startDelay);
}
