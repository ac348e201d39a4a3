// What external tools do on Windows, as far as another system can show it.
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ProcessRequest, TextDocument } from '@shoal/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseCommand } from '../packages/external-tools/src/engine/commands/command.js';
import { entriesOf } from '../packages/external-tools/src/plugin/output/entries.js';
import { prepare, type Surroundings } from '../packages/external-tools/src/plugin/running/invocation.js';
import { runProcess } from '../packages/host-node/src/processes/run-process.js';
import { missingPrograms } from '../packages/host-node/src/processes/search-path.js';
import { portableShell, type Shell } from '../packages/host-node/src/processes/shells/shells.js';
import { sourceFlags } from './source-workers.js';

const shellFromSource: Shell = {
  ...portableShell,
  launch(...given) {
    const { args, cwd } = portableShell.launch(...given);
    return { args: [...sourceFlags, ...args], cwd };
  },
};

function makeFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-')));
  onTestFinished(() => {
    vi.unstubAllGlobals();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return folder;
}

async function run(command: string, request: Partial<ProcessRequest> = {}) {
  const output = { stdout: '', stderr: '' };
  const result = await runProcess(
    { script: parseCommand(command).script, folder: makeFolder(), ...request },
    { onOutput: (bytes, stream) => void (output[stream] += Buffer.from(bytes).toString()) },
    shellFromSource,
  );
  return { ...result, ...output };
}

test('a placeholder gives one unchanged argument, whatever its quotes and its value', async () => {
  const environment = {
    SHOAL_DOCUMENT: String.raw`C:\Users\new\it's $(echo a) & %PATH% ^é.html`,
    SHOAL_FOLDER: String.raw`\\server\my share\*`,
    SHOAL_ANSWER: '"; echo `a` | $HOME\n{a,b} \\',
    SHOAL_NAME: '',
  };
  const forms = ['s', 'c', 'a', 'n'].map((letter) => `%${letter} '%${letter}' "%${letter}" 'a %${letter}'`);
  const { stdout, stderr } = await run(String.raw`printf '<%%s>' ${forms.join(' ')} 'C:\a b\n.exe'`, { environment });
  const expected = Object.values(environment).map((value) => `${`<${value}>`.repeat(3)}<a ${value}>`);
  expect({ stdout, stderr }).toEqual({ stdout: String.raw`${expected.join('')}<C:\a b\n.exe>`, stderr: '' });
});

test('input, pipes, redirections, files and the status work as in sh', async () => {
  const result = await run(`sort | sed -e 's|\\/usr|\${PREFIX}|g' > '%f'; seq 200000 | head -1; echo no >&2; exit 3`, {
    input: Buffer.from('/usr/b\n/usr/a\n'),
    files: { SHOAL_RESULT: { name: 'it’s a.txt', collect: true } },
  });
  expect(result).toMatchObject({ status: 3, stdout: '1\n', stderr: 'no\n' });
  expect(String(result.files.SHOAL_RESULT)).toBe('${PREFIX}/a\n${PREFIX}/b\n');
});

test('a missing program, a missing file and bad syntax are each reported', async () => {
  const missing = await run('shoal-absent; echo $?; cat < absent.txt');
  expect(missing).toMatchObject({ status: 2, stdout: '127\n' });
  expect(missing.stderr).toMatch(/^shoal-absent: not found\nENOENT.*absent\.txt'\n$/);
  expect(await run('echo "a')).toMatchObject({ status: 2, stderr: expect.stringContaining('line 1, column 8') });
});

test('a run ends at its limit', async () => {
  expect(await run('yes', { outputLimit: 1000 })).toMatchObject({ ending: 'outputLimit' });
});

test('a detached program has its files, which go when it has ended', async () => {
  const folder = makeFolder();
  const files = { SHOAL_COPY: { name: 'a.txt', content: Buffer.from('tide') } };
  await run('cp %i copy; echo %i > path; false &', { folder, files, detach: true });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  await expect.poll(() => read('path')).toMatch(/a\.txt\n$/);
  expect(read('copy')).toBe('tide');
  await expect.poll(() => existsSync(read('path').trim())).toBe(false);
});

test('a program is found by the endings in PATHEXT', async () => {
  const folder = makeFolder();
  for (const name of ['tidy.exe', 'npm.cmd', 'script']) writeFileSync(join(folder, name), '', { mode: 0o755 });
  vi.stubEnv('PATH', folder).stubEnv('PATHEXT', '.EXE;.CMD');
  vi.stubGlobal('process', { ...process, platform: 'win32' });
  expect(await missingPrograms(['tidy', 'tidy.exe', 'npm', 'script'])).toEqual(['script']);
});

test.each([
  ['cmd /c type %s', true],
  [String.raw`'C:\Windows\System32\cmd.exe' /C "type %s"`, true],
  ['powershell -Command Get-Content %s', true],
  ['python.exe -c "open(%s)"', true],
  ['pwsh -File check.ps1 %s', false],
])('whether %s reads a name as code is known', (command, isCode) => {
  expect(parseCommand(command).reread.has('SHOAL_DOCUMENT')).toBe(isCode);
});

test.each([
  ['C:/my site/a.html', 'file:///C:/my%20site/a.html'],
  ['//server/share/a.html', 'file://server/share/a.html'],
])('the URL of %s is %s', async (path, url) => {
  const document = { path, name: 'a.html' } as TextDocument;
  const around = { processes: { missing: missingPrograms }, limits: { time: 1, output: 1 } } as unknown as Surroundings;
  const call = { name: 'Show', command: parseCommand('echo %u'), statuses: '', document, isFilter: false };
  expect((await prepare(call, around))!.request(() => '').environment).toEqual({ SHOAL_URL: url });
});

test('a row that names the copy with backslashes leads to the document', () => {
  const document = { path: 'C:/site/a.js', name: 'a.js' } as TextDocument;
  const file = String.raw`C:\Temp\0\a.js`;
  const row = { text: `${file}:3`, message: `error in ${file}`, file, line: 3 };
  const origin = { folder: 'C:/site', document, copies: ['C:/Temp/0/a.js'] };
  expect(entriesOf([row], origin, 'C:/site')).toMatchObject([
    { message: 'error in a.js', place: { target: 'C:/site/a.js', file: 'a.js', line: 3 } },
  ]);
});
