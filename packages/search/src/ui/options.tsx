import type { Icon } from '@shoal/core';
import { IconView } from '@shoal/ui';
import { CaseSensitive } from 'lucide';
import type { VNode } from 'preact';
import type { FindSettings } from './finding/settings.js';

type QuerySettings = Pick<FindSettings, 'syntax' | 'caseSensitive' | 'escapes'>;

const backslashN: Icon = [['path', { d: 'M3 5l6 14M14 10v9m0-6a3.5 3.5 0 0 1 7 0v6' }]];
const syntaxes = { literal: 'Plain text', perl: 'Perl pattern', posix: 'POSIX pattern' };

interface ControlProps<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(this: void, value: Value): void;
}

export function Choice<Value extends string>(props: ControlProps<Value> & { titles: Record<Value, string> }): VNode {
  const { label, value, titles, onChange } = props;
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
    >
      {Object.entries<string>(titles).map(([option, title]) => (
        <option value={option}>{title}</option>
      ))}
    </select>
  );
}

export function Toggle(props: ControlProps<boolean> & { icon: Icon; isForced?: boolean }): VNode {
  const { label, value, icon, isForced = false, onChange } = props;
  return (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={value || isForced}
      disabled={isForced}
      onClick={() => onChange(!value)}
    >
      <IconView icon={icon} />
    </button>
  );
}

/** How a search is read: the controls that the find bar and the Search panel share. */
export function QueryOptions(props: {
  settings: QuerySettings;
  onChange(this: void, change: Partial<QuerySettings>): void;
}): VNode {
  const { settings, onChange } = props;
  return (
    <>
      <Toggle
        label="Case-sensitive"
        icon={CaseSensitive}
        value={settings.caseSensitive}
        onChange={(caseSensitive) => onChange({ caseSensitive })}
      />
      <Toggle
        label="Escape characters"
        icon={backslashN}
        value={settings.escapes}
        isForced={settings.syntax !== 'literal'}
        onChange={(escapes) => onChange({ escapes })}
      />
      <Choice label="Match as" titles={syntaxes} value={settings.syntax} onChange={(syntax) => onChange({ syntax })} />
    </>
  );
}
