import { createHash } from 'node:crypto';
import { defineNodeSide } from '@shoal/core';

export default defineNodeSide({
  activate: ({ files, readablePath }) => ({
    /**
     * @param {import('@shoal/core').NodeCall<{ done: number }>} call
     * @param {string} folder
     */
    async checksums({ signal, emit }, folder) {
      const entries = (await files.list(await readablePath(folder))).filter(({ kind }) => kind === 'file');
      const lines = [];
      for (const { name } of entries) {
        signal.throwIfAborted();
        const bytes = await files.read(await readablePath(`${folder}/${name}`));
        lines.push(`${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`);
        await emit({ done: lines.length / entries.length });
      }
      return lines.join('');
    },
  }),
});
