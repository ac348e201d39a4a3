import { messageOf, type Dispose, type SettingStore } from '@shoal/core';
import { Form, mount, useChanges } from '@shoal/ui';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { OutputRow } from '../engine/output/parse-output.js';
import { parsers } from '../plugin/preferences.js';
import { createMatcher, type Matcher } from '../plugin/output/matcher.js';

const mostShown = 100;

function Matches({ rows }: { rows: readonly OutputRow[] }): VNode {
  const drawRow = ({ file, line, message }: OutputRow): VNode => (
    <tr>
      <td>{file}</td>
      <td>{line}</td>
      <td>{message}</td>
    </tr>
  );
  return (
    <table aria-label="Matches">
      <thead>
        <tr>
          <th>File</th>
          <th>Line</th>
          <th>Message</th>
        </tr>
      </thead>
      <tbody class="monospace">{rows.slice(0, mostShown).map(drawRow)}</tbody>
    </table>
  );
}

function PatternTrial({ preferences, matcher }: { preferences: SettingStore; matcher: Matcher }): VNode | null {
  useChanges(preferences.onChange);
  const all = preferences.get(parsers);
  const [wanted, setWanted] = useState(0);
  const [output, setOutput] = useState('');
  const [found, setFound] = useState<readonly OutputRow[] | string>([]);
  const index = Math.min(wanted, all.length - 1);
  const parser = all[index];

  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!parser) return undefined;
    const controller = new AbortController();
    void matcher
      .match(output, { ...parser, showAll: false }, controller.signal)
      .catch(messageOf)
      .then((result) => controller.signal.aborted || setFound(result));
    return () => controller.abort();
  }, [parser, output]);
  // What was pasted is to be seen together with what it gave.
  useEffect(() => {
    if (box.current?.querySelector('textarea:focus')) box.current.scrollIntoView({ block: 'nearest' });
  }, [found]);
  if (!parser) return null;

  function onEdit(name: string, value: unknown): void {
    if (name === 'parser') setWanted(Number(value));
    else if (name === 'output') setOutput(value as string);
    else void preferences.set(parsers, all.with(index, { ...parser!, [name]: value }));
  }
  const options = all.map(({ name }, at) => ({ value: String(at), label: name || `Row ${at + 1}` }));
  const isFault = typeof found === 'string';
  const count = `${found.length} ${found.length === 1 ? 'line matches' : 'lines match'}.`;
  return (
    <div class="pattern-trial" ref={box}>
      <Form
        fields={{
          parser: { kind: 'choice', label: 'Parser', options, section: 'Try a pattern' },
          command: { kind: 'text', label: 'Command', monospace: true, section: 'Try a pattern' },
          pattern: { kind: 'text', label: 'Pattern', monospace: true, section: 'Try a pattern' },
          output: {
            kind: 'text',
            label: 'Sample output',
            monospace: true,
            lines: 3,
            placeholder: 'Paste a program’s output here',
          },
        }}
        values={{ parser: String(index), command: parser.command, pattern: parser.pattern, output }}
        onEdit={onEdit}
      />
      <p class={isFault ? 'error' : 'hint'} role="status">
        {isFault ? found : output && count}
      </p>
      {!isFault && found.length > 0 && <Matches rows={found} />}
    </div>
  );
}

export function renderTrial(element: HTMLElement, preferences: SettingStore): Dispose {
  const matcher = createMatcher();
  const unmount = mount(element, <PatternTrial preferences={preferences} matcher={matcher} />);
  return () => {
    unmount();
    matcher.stop();
  };
}
