import type { Icon, Subscribe } from '@shoal/core';
import { IconButton, IconView, useChanges } from '@shoal/ui';
import { ArrowDown, ArrowUp, CaseSensitive, ChevronDown, ChevronRight, X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Finder } from './finding/finder.js';
import type { FindSettings } from './finding/settings.js';

export interface BarControls {
  /** Fires when the user asks for the bar again. */
  readonly onSummon: Subscribe;
  close(this: void): void;
  preview(this: void): unknown;
}

const backslashN: Icon = [['path', { d: 'M3 5l6 14M14 10v9m0-6a3.5 3.5 0 0 1 7 0v6' }]];

const choices = {
  syntax: { literal: 'Plain text', perl: 'Perl pattern', posix: 'POSIX pattern' },
  scope: { document: 'Whole document', cursor: 'From the cursor', selection: 'Selection', all: 'All open files' },
} satisfies { [Name in 'syntax' | 'scope']: Record<FindSettings[Name], string> };

export function FindBar({ finder, controls }: { finder: Finder; controls: BarControls }): VNode {
  useChanges(finder.onChange);
  const { settings } = finder;
  const searchField = useRef<HTMLInputElement>(null);

  function focus(): void {
    searchField.current!.value = finder.settings.search;
    searchField.current!.focus();
    searchField.current!.select();
  }
  useLayoutEffect(() => {
    focus();
    return controls.onSummon(focus);
  }, []);

  const field = (name: 'search' | 'replacement', label: string, onEnter: (event: KeyboardEvent) => unknown): VNode => (
    <input
      ref={name === 'search' ? searchField : null}
      class="monospace"
      aria-label={label}
      placeholder={label}
      spellcheck={false}
      value={settings[name]}
      onInput={({ currentTarget }) => finder.change({ [name]: currentTarget.value })}
      onKeyDown={(event) => event.key === 'Enter' && !event.isComposing && onEnter(event)}
    />
  );

  const choice = (name: keyof typeof choices, label: string): VNode => (
    <select
      aria-label={label}
      title={label}
      value={settings[name]}
      onChange={({ currentTarget }) => finder.change({ [name]: currentTarget.value })}
    >
      {Object.entries(choices[name]).map(([value, title]) => (
        <option value={value}>{title}</option>
      ))}
    </select>
  );

  const toggle = (name: 'caseSensitive' | 'escapes', label: string, icon: Icon, isForced = false): VNode => (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={settings[name] || isForced}
      disabled={isForced}
      onClick={() => finder.change({ [name]: !settings[name] })}
    >
      <IconView icon={icon} />
    </button>
  );

  return (
    <div class="find-bar" role="search" onKeyDown={({ key }) => key === 'Escape' && controls.close()}>
      <IconButton
        icon={settings.isReplacing ? ChevronDown : ChevronRight}
        title={settings.isReplacing ? 'Hide the replacement' : 'Show the replacement'}
        onClick={() => finder.change({ isReplacing: !settings.isReplacing })}
      />
      <div class="find-fields">
        {field('search', 'Find', ({ shiftKey }) => finder.step(shiftKey ? -1 : 1))}
        {settings.isReplacing &&
          field('replacement', 'Replace with', ({ ctrlKey, metaKey }) =>
            ctrlKey || metaKey ? finder.replaceAll() : finder.replace(),
          )}
      </div>
      <div class="find-controls">
        <div>
          <IconButton icon={ArrowUp} title="Previous match" onClick={() => void finder.step(-1)} />
          <IconButton icon={ArrowDown} title="Next match" onClick={() => void finder.step(1)} />
          {toggle('caseSensitive', 'Case-sensitive', CaseSensitive)}
          {toggle('escapes', 'Escape characters', backslashN, settings.syntax !== 'literal')}
          {choice('syntax', 'Match as')}
          {choice('scope', 'Search in')}
        </div>
        {settings.isReplacing && (
          <div>
            <button onClick={() => void finder.replace()}>Replace</button>
            <button onClick={() => void finder.replaceAll()}>Replace all</button>
            <button onClick={controls.preview}>Preview…</button>
          </div>
        )}
      </div>
      <p class="find-status hint" role="status">
        {finder.status}
      </p>
      <IconButton icon={X} title="Close the find bar" onClick={controls.close} />
      {finder.problem && (
        <p class="error" role="alert">
          {finder.problem}
        </p>
      )}
    </div>
  );
}
