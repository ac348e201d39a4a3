import type { LanguageSupport } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import {
  cliCommands,
  defineCliCommand,
  definePlugin,
  Files,
  Languages,
  messageOf,
  usageError,
  type FileTraits,
  type Plugin,
} from '@shoal/core';
import { decodeFile } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { firstLineOf } from './detect.js';
import type { FixedLook } from '../engine/styles/fixed-looks.js';
import { outputFormats } from '../engine/output-formats.js';
import { stretchesOf, type Stretch } from '../engine/spans.js';

/** Parses the text as the editor holds it, with `\n` for each line end, and gives offsets into the text as it is. */
function highlight(text: string, { language }: LanguageSupport): Stretch[] {
  const stretches = stretchesOf(language.parser.parse(text.replace(/\r\n?/g, '\n')));
  const shortened = Array.from(text.matchAll(/\r\n/g), ({ index }, count) => index - count);
  if (shortened.length === 0) return stretches;
  let passed = 0;
  function restore(offset: number): number {
    while (passed > 0 && shortened[passed - 1]! >= offset) passed--;
    while (passed < shortened.length && shortened[passed]! < offset) passed++;
    return offset + passed;
  }
  return stretches.map(({ from, to, coat }) => ({ from: restore(from), to: restore(to), coat }));
}

const pageLookOf = ({ language }: LanguageSupport): FixedLook | undefined =>
  EditorState.create({ extensions: language }).languageDataAt<FixedLook>('pageLook', 0)[0];

export const highlightCommandPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-command',
  version: manifest.version,
  title: 'shoal highlight',
  description: 'Prints highlighted files on the command line.',
  inject: { languages: Languages, files: Files },
  activate({ contribute }, { languages, files }) {
    const supportFor = async (file: FileTraits): Promise<LanguageSupport | undefined> =>
      languages.loadFor ? (await languages.loadFor(file))?.support : languages.detect(file)?.load();

    const command = defineCliCommand({
      name: 'highlight',
      summary: 'Prints files with their highlighting.',
      operands: 'FILE...',
      options: {
        definition: { value: 'FILE', description: 'Use this language definition, whatever the files are called' },
        format: { value: 'ansi|html|spans', description: 'What to print; the default is ansi' },
      },
      async run({ options: { definition, format = 'ansi' }, operands, resolvePath, print, warn }) {
        if (!Object.hasOwn(outputFormats, format))
          throw usageError(`--format takes ansi, html or spans, not "${format}"`);
        if (operands.length === 0) throw usageError('a file is needed');
        const given =
          definition === undefined ? undefined : await (await languages.describe(resolvePath(definition))).load();
        if (!given) await languages.whenReady();

        let status = 0;
        for (const name of operands) {
          try {
            const { text } = await decodeFile(await files.read(resolvePath(name)), { name });
            const file = { name: basename(name), firstLine: firstLineOf(text), length: text.length };
            const support = given ?? (await supportFor(file));
            if (!support) warn(`${name}: no language fits this file; name one with --definition`);
            const stretches = support ? highlight(text, support) : [];
            print(outputFormats[format]!({ name, text, stretches, page: support && pageLookOf(support) }));
          } catch (error) {
            warn(messageOf(error));
            status = 1;
          }
        }
        return status;
      },
    });
    contribute(cliCommands, command);
  },
});
