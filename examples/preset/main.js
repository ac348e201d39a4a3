import { browserHost } from '@shoal/host-browser';
import web from '@shoal/presets/web';
import { startEditor } from '@shoal/runtime';
import { workbench } from '@shoal/workbench';

await startEditor({ plugins: [browserHost(), workbench({ parent: document.body }), web] });
