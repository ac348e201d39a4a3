import { inject, test } from 'vitest';
import { expectNewPluginToPass, expectToWork } from './installed-editor.js';

const { bin } = inject('packed');

test('the root tarball gives a shoal that opens the editor and highlights a file', () => expectToWork(bin));

test("a plugin made by the root tarball's shoal installs and passes its test", () => expectNewPluginToPass(bin));

test("a plugin made by a clone's shoal installs and passes its test", () => expectNewPluginToPass());
