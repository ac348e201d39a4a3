import { basename } from '@shoal/text/paths';
import { IconButton, Tree, useChanges } from '@shoal/ui';
import { Binary, EyeOff, ListFilter, Replace, Scissors, Square, X } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { QueryOptions, Toggle } from '../options.js';
import type { Results } from './results.js';
import type { Row } from './rows.js';

export interface PanelControls {
  readonly model: Results;
  readonly rows: readonly Row[];
  readonly selectedId: string | undefined;
  readonly canReplace: boolean;
  /** Set until the panel has put the focus in its first field. */
  wantsFocus: boolean;
  select(row: Row | undefined): void;
  show(row: Row, keepsFocus: boolean): Promise<void>;
  dismiss(row: Row): void;
  showMenu(row: Row, at: { x: number; y: number }): void;
  focusText(): void;
  replaceAll(): Promise<void>;
  /** Lets the user pick a replace snippet, and runs it on the results. */
  pickSaved(): void;
}

/** A side panel is narrow, so little of a line may stand in front of its match. */
const longestLead = 9;
const mostReasons = 20;

function drawHit({ hit }: Row): VNode | undefined {
  if (!hit) return undefined;
  const lead = Array.from(hit.before.trimStart());
  return (
    <>
      {lead.length > longestLead ? `…${lead.slice(1 - longestLead).join('')}` : lead.join('')}
      <mark>{hit.matched}</mark>
      {hit.after}
    </>
  );
}

export function SearchPanel({ controls }: { controls: PanelControls }): VNode {
  const { model, rows } = controls;
  const { settings } = model;
  useChanges(model.changes.subscribe);
  const root = useRef<HTMLDivElement>(null);
  const [showsFilters, setShowsFilters] = useState(false);
  const isFiltered = Boolean(settings.include || settings.exclude || settings.includeIgnored || settings.includeBinary);
  const isReplacing = settings.isReplacing && controls.canReplace;

  useEffect(() => {
    if (!controls.wantsFocus) return;
    controls.wantsFocus = false;
    const input = root.current!.querySelector('input')!;
    input.focus();
    input.select();
  });

  function onFieldKey(event: KeyboardEvent, onEnter: () => unknown): void {
    if (event.isComposing) return;
    if (event.key === 'Enter') onEnter();
    else if (event.key === 'ArrowDown' && rows.length > 0) {
      if (!rows.some(({ id }) => id === controls.selectedId)) controls.select(rows[1] ?? rows[0]);
      root.current!.querySelector<HTMLElement>('.tree')!.focus();
    } else return;
    event.preventDefault();
  }

  function onTreeKey(event: KeyboardEvent, row: Row | undefined): void {
    if (row && event.key === 'Delete') controls.dismiss(row);
    else if (row && event.key === ' ') void controls.show(row, true);
    else return;
    event.preventDefault();
  }

  const field = (name: 'search' | 'replacement' | 'include' | 'exclude', label: string, example = ''): VNode => (
    <input
      class="monospace"
      aria-label={label}
      placeholder={label + example}
      spellcheck={false}
      value={settings[name]}
      onInput={({ currentTarget }) => model.change({ [name]: currentTarget.value })}
      onKeyDown={(event) => onFieldKey(event, () => (name === 'replacement' ? controls.replaceAll() : model.run()))}
    />
  );

  return (
    <div
      ref={root}
      class="filled file-search"
      onKeyDown={({ key }) => key === 'Escape' && (model.state === 'searching' ? model.stop() : controls.focusText())}
    >
      <div class="file-search-form">
        {field('search', 'Find in files')}
        {isReplacing && field('replacement', 'Replace in files with')}
        <div>
          <QueryOptions settings={settings} onChange={(change) => model.change(change)} />
          {controls.canReplace && (
            <Toggle
              label="Show the replacement"
              icon={Replace}
              value={isReplacing}
              onChange={(isReplacing) => model.change({ isReplacing })}
            />
          )}
          <Toggle
            label="Choose the files"
            icon={ListFilter}
            value={showsFilters}
            isForced={isFiltered}
            onChange={setShowsFilters}
          />
        </div>
        {(showsFilters || isFiltered) && (
          <>
            <div>
              {field('include', 'Include', ': *.html, css/')}
              <Toggle
                label="Search binary files too"
                icon={Binary}
                value={settings.includeBinary}
                onChange={(includeBinary) => model.change({ includeBinary })}
              />
            </div>
            <div>
              {field('exclude', 'Exclude', ': *.min.js')}
              <Toggle
                label="Search what .gitignore names too"
                icon={EyeOff}
                value={settings.includeIgnored}
                onChange={(includeIgnored) => model.change({ includeIgnored })}
              />
            </div>
          </>
        )}
        {settings.within && (
          <div>
            <p class="hint" title={settings.within.path}>
              Only in {basename(settings.within.path)}
            </p>
            <IconButton icon={X} title="Search everywhere" onClick={() => model.change({ within: undefined })} />
          </div>
        )}
        {isReplacing && (
          <div>
            <button class="wide" disabled={rows.length === 0} onClick={() => void controls.replaceAll()}>
              Replace all…
            </button>
          </div>
        )}
        <div>
          <p class="hint" role="status" aria-busy={model.state === 'searching'}>
            {model.status}
          </p>
          {model.state === 'searching' && (
            <IconButton icon={Square} title="Stop the search" onClick={() => model.stop()} />
          )}
          {model.state !== 'searching' && rows.length > 0 && controls.canReplace && (
            <IconButton
              icon={Scissors}
              title="Run a saved replacement on the results…"
              onClick={() => controls.pickSaved()}
            />
          )}
        </div>
        {model.problem && (
          <p class="error" role="alert">
            {model.problem}
          </p>
        )}
        {model.unread.length > 0 && (
          <details class="hint">
            <summary>{model.unread.length.toLocaleString('en')} could not be searched</summary>
            {model.unread.slice(0, mostReasons).map((message) => (
              <p>{message}</p>
            ))}
          </details>
        )}
      </div>
      {rows.length > 0 && (
        <Tree
          label="Search results"
          rows={rows}
          selectedId={controls.selectedId}
          activateOnClick
          drawLabel={drawHit}
          decorate={({ depth, file }) => (depth === 0 ? { badge: file.count.toLocaleString('en') } : undefined)}
          onSelect={(row) => controls.select(row)}
          onActivate={(row, cause) => void controls.show(row, cause?.detail === 1)}
          onToggle={({ file }) => void model.toggle(file.path)}
          onContextMenu={(row, at) => row && controls.showMenu(row, at)}
          onKeyDown={onTreeKey}
        />
      )}
    </div>
  );
}
