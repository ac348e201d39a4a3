import { listPreference, numberPreference, type Preference, type SettingStore } from '@shoal/core';
import type { Browser, OutputParser, Tool } from '../engine/tools.js';

const name = { kind: 'text', label: 'Name' } as const;
const command = { kind: 'text', label: 'Command', monospace: true } as const;
const statuses = {
  kind: 'text',
  label: 'Statuses',
  description: 'The exit statuses that mean success, such as 0,1 or 0-2. Empty means 0, and also 1 for Tidy.',
  placeholder: 'usual',
} as const;
const group = (label: string, initial: number) =>
  ({ kind: 'number', label, description: 'The number of its group; -1 for none', min: -1, default: initial }) as const;

export const browsers: Preference<readonly Browser[]> = listPreference({
  id: 'external.browsers',
  label: 'Browsers',
  description: '“View in browser” uses the first that is installed. %p shows unsaved edits, as in: firefox %p &',
  columns: { name, command: { ...command, placeholder: 'Empty: a new tab of this browser' } },
  default: [{ name: 'New tab', command: '' }],
});

const filter = (title: string, line: string, target: Tool['target'], accepted = ''): Tool => ({
  name: title,
  command: line,
  target,
  statuses: accepted,
});

export const tools: Preference<readonly Tool[]> = listPreference({
  id: 'external.tools',
  label: 'Commands and filters',
  description:
    '%s is the document, %i a copy of its text, and %f a file whose content replaces it. A leading or trailing | pipes the text in or out; a trailing & detaches.',
  columns: {
    name,
    command,
    target: {
      kind: 'choice',
      label: 'Result goes to',
      description: 'Selection means the whole text while nothing is selected.',
      options: [
        { value: 'selection', label: 'Selection' },
        { value: 'document', label: 'Whole text' },
        { value: 'cursor', label: 'Cursor' },
      ],
    },
    statuses,
  },
  default: [
    filter('Sort lines', '|sort|', 'selection'),
    filter('Sort unique lines', '|sort -u|', 'selection'),
    filter('Tidy HTML', '|tidy -quiet -indent -utf8 --tidy-mark no|', 'document', '0,1'),
    filter('Indent XML', '|xmllint --nonet --format -|', 'document'),
    filter('Make executable', 'chmod +x %s', 'selection'),
  ],
});

function parser(
  title: string,
  line: string,
  pattern: string,
  groups: [number, number, number],
  accepted = '',
): OutputParser {
  const [fileGroup, lineGroup, messageGroup] = groups;
  return { name: title, command: line, pattern, fileGroup, lineGroup, messageGroup, showAll: true, statuses: accepted };
}

export const parsers: Preference<readonly OutputParser[]> = listPreference({
  id: 'external.parsers',
  label: 'Output parsers',
  description:
    'The Perl pattern is looked for in each line of output. File, Line and Message are numbers of its groups: 1 is the first, -1 none.',
  columns: {
    name,
    command,
    pattern: { kind: 'text', label: 'Pattern', monospace: true, default: String.raw`^(.+?):(\d+):(.*)` },
    fileGroup: group('File', 1),
    lineGroup: group('Line', 2),
    messageGroup: group('Message', 3),
    showAll: {
      kind: 'boolean',
      label: 'Show all',
      description: 'Show all output, not only what matches',
      default: true,
    },
    statuses,
  },
  default: [
    parser('make', 'make', String.raw`^(?!make\b\S*: |In file included |\s)(.+?):(\d+):(?:\d+:)?(.*)`, [1, 2, 3]),
    parser(
      'Check HTML with Tidy',
      'tidy -quiet -errors -utf8 %i',
      String.raw`^line (\d+) column \d+ - (.*)`,
      [-1, 1, 2],
      '0,1',
    ),
    parser('Check XML', 'xmllint --nonet --noout %i', String.raw`^((?:\w:|/).+?):(\d+): (.*)`, [1, 2, 3]),
    parser(
      'Check PHP',
      'php -d display_errors=1 -d log_errors=0 -l %i',
      String.raw`^(.*) in ((?:\w:|/).+) on line (\d+)`,
      [2, 3, 1],
    ),
    parser('Check JavaScript', 'node --check %i', String.raw`^((?:\w:|/).+):(\d+)$`, [1, 2, -1]),
  ],
});

export const timeLimit: Preference<number> = numberPreference({
  id: 'external.timeLimit',
  label: 'Time limit for filters, in seconds',
  section: 'Limits',
  default: 30,
  min: 1,
  max: 86_400,
});

export const outputLimit: Preference<number> = numberPreference({
  id: 'external.outputLimit',
  label: 'Output limit, in MB',
  section: 'Limits',
  default: 256,
  min: 1,
  max: 256,
});

export function limitsIn(preferences: SettingStore): { time: number; output: number } {
  return { time: preferences.get(timeLimit), output: preferences.get(outputLimit) };
}
