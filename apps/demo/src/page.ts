import { messageOf } from '@shoal/core';
import { serverHost } from '@shoal/host-node/client';
import { startEditor } from '@shoal/runtime';
import { workbench } from '@shoal/workbench';
import { features } from './features.js';

startEditor({ plugins: [serverHost(), workbench({ parent: document.body }), features] }).catch((error: unknown) => {
  document.body.append(
    Object.assign(document.createElement('p'), { textContent: `Shoal cannot start: ${messageOf(error)}` }),
  );
});
