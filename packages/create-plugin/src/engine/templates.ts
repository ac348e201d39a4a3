/** Both hold only letters, digits, hyphens and spaces. */
interface Names {
  readonly id: string;
  readonly title: string;
}

/** The paths of tarballs inside the plugin's folder, by the name of their package. */
export type Tarballs = Readonly<Record<string, string>>;

export function manifest({ id, title }: Names, tarballs: Tarballs): string {
  const vendored = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));
  const fields = {
    name: id,
    version: '1.0.0',
    description: `${title}, a plugin for Shoal.`,
    keywords: ['shoal-plugin'],
    type: 'module',
    exports: { './plugin': './plugin.js' },
    files: ['plugin.js'],
    scripts: { test: 'node --test' },
    peerDependencies: { '@shoal/core': '^1.0.0' },
    devDependencies: { '@shoal/core': '^1.0.0', '@shoal/testing': '^1.0.0', ...vendored },
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}

export const source = ({ id, title }: Names): string => `// @ts-check
import { commands, definePlugin, Documents, menus, preferencePanels, Preferences, textPreference } from '@shoal/core';

const greeting = textPreference({ id: '${id}.greeting', label: 'Greeting', default: 'Hello' });

export default definePlugin({
  id: '${id}',
  version: '1.0.0',
  title: '${title}',
  description: 'Inserts a greeting.',
  requires: { 'shoal.documents': '^1.0.0' },
  inject: { documents: Documents, preferences: Preferences },
  // All that is contributed here is taken away again when the plugin is turned off or reloaded.
  activate({ contribute }, { documents, preferences }) {
    contribute(preferencePanels, { title: '${title}', preferences: [greeting] });
    contribute(commands, {
      id: '${id}.greet',
      title: 'Insert a greeting',
      enabled: () => documents.active !== undefined,
      run: () => documents.active?.insert(preferences.get(greeting)),
    });
    contribute(menus, { path: ['Tools'], command: '${id}.greet' });
  },
});
`;

export const sourceTest = ({ id }: Names): string => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startTestEditor } from '@shoal/testing';
import plugin from './plugin.js';

test('the command inserts the greeting that the user chose', async (t) => {
  const editor = await startTestEditor({ plugins: plugin, preferences: { '${id}.greeting': 'Ahoy' } });
  // This also fails the test if the plugin leaves a timer, a listener or a watcher behind.
  t.after(editor.dispose);

  const document = editor.documents.create({ text: ', world' });
  await editor.run('${id}.greet');
  assert.equal(document.state.doc.toString(), 'Ahoy, world');
});
`;

const aboutTarballs = `
\`vendor/\` holds the packages that the test needs, as the \`shoal\` that made this folder had them. Commit them with the
rest. They are not published with the plugin.
`;

export const readme = ({ title }: Names, tarballs: Tarballs): string => `# ${title}

A plugin for Shoal. **Tools › Insert a greeting** inserts the text that is set in the Preferences dialog.

| To | Run in this folder |
| --- | --- |
| Try it; each save of \`plugin.js\` reloads it | \`shoal --plugin .\` |
| Test it | \`npm install && npm test\` |
| Share it | \`npm publish\` |

Users install it by name in the Plugins panel. Like every plugin, it then runs with their rights.
${Object.keys(tarballs).length > 0 ? aboutTarballs : ''}`;
