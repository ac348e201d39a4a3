import type { Subscribe } from '@shoal/core';
import { IconButton, useChanges } from '@shoal/ui';
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Finder } from './finding/finder.js';
import type { FindSettings } from './finding/settings.js';
import { Choice, QueryOptions } from './options.js';

export interface BarControls {
  /** Fires when the user asks for the bar again. */
  readonly onSummon: Subscribe;
  close(this: void): void;
  preview(this: void): unknown;
}

const scopes: Record<FindSettings['scope'], string> = {
  document: 'Whole document',
  cursor: 'From the cursor',
  selection: 'Selection',
  all: 'All open files',
};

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
          <QueryOptions settings={settings} onChange={(change) => finder.change(change)} />
          <Choice
            label="Search in"
            titles={scopes}
            value={settings.scope}
            onChange={(scope) => finder.change({ scope })}
          />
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
