import { LanguageSupport } from '@codemirror/language';
import { scannerLanguage } from '@shoal/highlight';
import { FaultList, fixedTheme, lineScanner } from '@shoal/highlight/rules';
import type { Fault } from '@shoal/text';
import { readColour } from './colours.js';
import { formatExtensions } from './format-extensions.js';
import { LuminaHighlighter } from './highlighter.js';
import { readMeta, readRoot, readRuleFile, type LuminaMeta } from './rule-file.js';

/** How to read a rule file. */
export interface LuminaOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** Replaces named colours, such as `{ keyword: '#aa0000' }`. */
  readonly colors?: Readonly<Record<string, string>>;
}

const defaultPath = 'rules.syntax';

/** Makes a language of a Lumina rule file, with its colours and its `format`. Throws a `SourceError` if it is faulty. */
export function lumina(text: string, { path = defaultPath, colors = {} }: LuminaOptions = {}): LanguageSupport {
  const file = FaultList.orThrow((faults) => readRuleFile(text, path, colors, faults));
  const flagLook = { background: readColour('colors/bracket-missing', colors) };
  const looks = [...file.rules, ...file.regions].flatMap(({ look }) => look ?? []);
  return new LanguageSupport(scannerLanguage(file.meta.name, lineScanner(new LuminaHighlighter(file))), [
    fixedTheme({ looks: [...looks, flagLook] }),
    formatExtensions(file.format, flagLook),
  ]);
}

/** Reads only the name of a rule file, and which files it is for. Throws a `SourceError` if it is faulty. */
export function luminaMeta(text: string, { path = defaultPath }: LuminaOptions = {}): LuminaMeta {
  return FaultList.orThrow((faults) => readMeta(readRoot(text, path, faults).object('meta'), path));
}

/** The faults of a rule file. What Lumina passes over in silence, such as an invalid pattern, is a warning. */
export function checkLumina(text: string, { path = defaultPath }: LuminaOptions = {}): Fault[] {
  return FaultList.check((faults) => readRuleFile(text, path, {}, faults));
}
