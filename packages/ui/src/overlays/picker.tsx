import type { PickItem } from '@shoal/core';
import { Check } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatKey } from '../keys.js';
import { IconView } from '../components/icon.js';

interface PickerProps<Item> {
  readonly title: string;
  readonly items: readonly Item[];
  finish(this: void, item?: Item): void;
  onHighlight(this: void, item: Item): void;
}

const mostShown = 300;
const pageSize = 10;

/** The items that hold every word of the query, those whose title fits it best first. */
export function narrow<Item extends PickItem>(items: readonly Item[], query: string): Item[] {
  const phrase = query.trim().toLowerCase().replace(/…$/, '');
  const words = phrase.split(/\s+/);
  function distance({ title }: Item): number {
    const whole = title.toLowerCase().replace(/…$/, '');
    const names = [whole, whole.slice(whole.indexOf(':') + 1).trim()];
    if (names.includes(phrase)) return 0;
    return names.some((name) => name.startsWith(phrase)) ? 1 : whole.includes(phrase) ? 2 : 3;
  }
  return items
    .filter(({ title, detail = '' }) => words.every((word) => `${title} ${detail}`.toLowerCase().includes(word)))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, mostShown);
}

export function Picker<Item extends PickItem>({ title, items, finish, onHighlight }: PickerProps<Item>): VNode {
  const [query, setQuery] = useState('');
  const shown = useMemo(() => narrow(items, query), [query]);
  const [active, setActive] = useState(() =>
    Math.max(
      0,
      shown.findIndex(({ current }) => current),
    ),
  );
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => list.current!.children[active]?.scrollIntoView({ block: 'nearest' }), [active, shown]);
  useLayoutEffect(() => {
    if (shown[active]) onHighlight(shown[active]);
  }, [shown[active]]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: pageSize, PageUp: -pageSize }[event.key];
    if (step) setActive(Math.max(0, Math.min(active + step, shown.length - 1)));
    else if (event.key === 'Enter' && shown[active]) finish(shown[active]);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        role="combobox"
        list={undefined}
        aria-label={title}
        aria-expanded
        aria-controls="picker-list"
        aria-activedescendant={shown[active] && `picker-${active}`}
        placeholder={title}
        spellcheck={false}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) => {
          setQuery(currentTarget.value);
          setActive(0);
        }}
      />
      <div
        ref={list}
        id="picker-list"
        class="picker-list"
        role="listbox"
        aria-label={title}
        hidden={shown.length === 0}
      >
        {shown.map((item, index) => (
          <div
            id={`picker-${index}`}
            class="menu-item"
            role="option"
            aria-selected={index === active}
            onClick={() => finish(item)}
          >
            <span>
              {item.title} {item.detail && <span class="hint">{item.detail}</span>}
            </span>
            {item.key && <kbd>{formatKey(item.key)}</kbd>}
            {item.current && <IconView icon={Check} />}
          </div>
        ))}
      </div>
      {shown.length === 0 && <p class="hint empty-note">Nothing matches.</p>}
    </>
  );
}
