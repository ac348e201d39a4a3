import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommand } from './command.js';
import { acceptedStatuses } from '../tools.js';

const shells = ['/bin/sh', '/bin/bash'].filter((shell) => existsSync(shell));

/** Each place for a placeholder, and the argument that it is to give. */
const places: [string, (name: string) => string][] = [
  ['%s', (name) => name],
  [`'%s'`, (name) => name],
  ['"%s"', (name) => name],
  [`a'b %s c'"d %s"%s`, (name) => `ab ${name} cd ${name}${name}`],
  [`"it's %s"`, (name) => `it's ${name}`],
  [`'say "%s"'`, (name) => `say "${name}"`],
  [String.raw`\'%s\"`, (name) => `'${name}"`],
  [String.raw`"\"%s"`, (name) => `"${name}`],
  [String.raw`\%s`, (name) => name],
  [String.raw`"\%s"`, (name) => `\\${name}`],
  [String.raw`'\%s'`, (name) => `\\${name}`],
  ['"$%s"', (name) => `$${name}`],
  [`"$(printf '%%s.' '%s' %s "%s")"`, (name) => `${name}.`.repeat(3)],
  ['"`printf %%s. \'%s\' %s`"', (name) => `${name}.`.repeat(2)],
  ['"$( (true) ) %s"', (name) => ` ${name}`],
  ['${UNSET:-%s}', (name) => name],
  [`%s # it's a comment`, (name) => name],
];

test.each(shells)('%s gets any name as one argument, however the placeholder is quoted', (shell) => {
  const { script } = parseCommand(String.raw`printf '%%s\0' ` + places.map(([place]) => place).join(' '));
  const piece = fc.constantFrom(
    ...`'"\`\\$ \n\t;&|<>()*?!#~-{}é😀`.match(/./gsu)!,
    '$(echo x)',
    '`echo x`',
    '%s',
    '$&',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, minLength: 1 }), (name) => {
      const output = execFileSync(shell, ['-c', script], {
        env: { SHOAL_DOCUMENT: name },
        encoding: 'utf8',
        stdio: ['ignore'],
      });
      expect(output.split('\0').slice(0, -1)).toEqual(places.map(([, argument]) => argument(name)));
    }),
    { seed: 7, numRuns: 40 },
  );
});

test.each([
  ['xterm &', { script: 'xterm ', detaches: true, output: undefined }],
  [' |sort|uniq| ', { script: 'sort|uniq', pipesIn: true, output: 'stdout' }],
  ['date +%Y-%%|', { script: 'date +%Y-%%', pipesIn: false }],
  ['date +%Y-%%a > %f', { script: 'date +%Y-%a > "${SHOAL_RESULT}"', output: 'SHOAL_RESULT' }],
  ['sed -i s/a/b/ %t', { output: 'SHOAL_IN_PLACE' }],
  [String.raw`echo a\&`, { detaches: false }],
  [String.raw`echo a\|`, { output: undefined }],
])('%s is taken apart', (command, parts) => expect(parseCommand(command)).toMatchObject(parts));

test.each([
  ['|', 'empty'],
  ['tidy %f > %o', 'written for Bluefish 2'],
  ['cat %f|', '%f and a trailing | each give a result'],
  ['firefox %f &', 'does not wait'],
  ['echo "$((1 + %n))"', 'arithmetic'],
])('%s is refused', (command, reason) => expect(() => parseCommand(command)).toThrow(reason));

test.each([
  [`cat '%s' | tidy -q > '%f'`, [['cat'], ['tidy']]],
  ['cd %c && LANG=C make 2>&1|', [['make']]],
  [`< %s sed 's|a|b; c|' > %f`, [['sed']]],
  ['chromium %p || chromium-browser %p &', [['chromium', 'chromium-browser']]],
  ['/usr/bin/cc -o /tmp/a %s && /tmp/a; ./b; $EDITOR', [['/usr/bin/cc']]],
  ['if command -v a; then a; fi', []],
  ['f() { echo; }; f', []],
])('the programs of %s are known', (command, programs) => expect(parseCommand(command).programs).toEqual(programs));

test.each([
  [`sh -c 'cat %s'`, true],
  [`xterm -e /bin/bash -lc "vi '%s'" &`, true],
  ['eval cat "$(echo %s)"', true],
  [`sh -c 'cat "$1"' sh %s`, false],
  ['gcc -c %s', false],
  [`perl -pe 's/NAME/%n/'`, true],
  [`perl -e'print "%n"'`, true],
  [`perl -pi -e 's/a/b/' %t`, false],
  ['perl -c %s', false],
  [`/usr/bin/python3 -c "open('%s')"`, true],
  [`python3 -c 'import sys' %s`, false],
  [`ruby -d '%s'`, false],
  [`ruby -e 'p "%s"'`, true],
  [`node --eval='"%s"'`, true],
  ['node --check %s', false],
  [`php -r 'echo "%s";'`, true],
  ['php -l %s', false],
  [`awk -F , '{ print "%n" }'`, true],
  [`awk -v name=%n '{ print name }' %s`, false],
  ['awk -f %s %i', false],
  [`sed 's/NAME/%n/'`, true],
  [`sed -e p -e 's/NAME/%n/'`, true],
  ['sed -n -e p %s', false],
  ['sed -i s/a/b/ %t', false],
  ['sed --file=script %s', false],
  ['grep -e sed %s', false],
  ['python3 lint.py -c %s', false],
  [`|sed '%a'|`, false],
  [`sh -c 'echo %a'`, true],
])('whether %s hands the name to an interpreter as code is noticed', (command, does) => {
  expect(parseCommand(command).reread.size > 0).toBe(does);
});

test('exit statuses are listed singly or in ranges, and Tidy may warn', () => {
  const accepted = (list: string, program?: string) => [0, 1, 2, 3, 4].filter(acceptedStatuses(list, program));
  expect([accepted(''), accepted('0, 2 - 3'), accepted('', 'tidy'), accepted('0', 'tidy')]).toEqual([
    [0],
    [0, 2, 3],
    [0, 1],
    [0],
  ]);
  expect(() => accepted('one')).toThrow('not a list of exit statuses');
});

test.each([
  [`cat '%s' | /usr/bin/tidy -q > '%f'`, true],
  ['|tidy -q | sed s/a/b/ | tidy -q|', true],
  ['|PATH=/opt/bin "$HOME"/bin/tidy $(cat options)|', true],
  ['|/usr/bin/env LANG=C nice -n 5 tidy|', true],
  ['|(cd %c && tidy)|', true],
  ['|if true; then tidy; fi|', true],
  ['|tidy | /usr/bin/grep a|', false],
  ['|sort | tidy | sort|', false],
  ['|grep tidy|', false],
])('whether status 1 of %s is only a warning of Tidy is known', (command, isWarning) => {
  expect(acceptedStatuses('', parseCommand(command).lastProgram)(1)).toBe(isWarning);
});

test('a command of thousands of words is refused', () => {
  expect(() => parseCommand(`viewer ${'%u ) '.repeat(13_000)}`)).toThrow('at most 10000 characters');
});
