import type { PickItem, PickOptions } from '@shoal/core';
import { Check } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatKey } from '../keys.js';
import { IconView } from '../components/icon.js';

interface PickerProps<Item> extends Pick<PickOptions<Item>, 'search' | 'onChange'> {
  readonly title: string;
  readonly items: readonly Item[];
  finish(this: void, item?: Item): void;
  onHighlight(this: void, item: Item): void;
  onError(this: void, error: unknown): void;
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

export function Picker<Item extends PickItem>(props: PickerProps<Item>): VNode {
  const { title, items, search, finish, onHighlight } = props;
  const [query, setQuery] = useState('');
  const [found, setFound] = useState({ items, isPending: false });
  const shown = useMemo(() => (search ? found.items : narrow(items, query)), [query, found.items]);
  /** The search whose answer is awaited, and whether Enter has been pressed for it. */
  const awaited = useRef<{ isAccepted: boolean } | undefined>(undefined);
  const typed = useRef('');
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

  async function ask(isAccepted = false): Promise<void> {
    const request = (awaited.current = { isAccepted });
    setFound((last) => ({ ...last, isPending: true }));
    let answer: readonly Item[] = [];
    try {
      answer = (await search!(typed.current)).slice(0, mostShown);
    } catch (error) {
      if (awaited.current === request) props.onError(error);
    }
    if (awaited.current !== request) return;
    awaited.current = undefined;
    if (request.isAccepted && answer[0]) return finish(answer[0]);
    setFound({ items: answer, isPending: false });
    setActive((index) => Math.max(0, Math.min(index, answer.length - 1)));
  }
  useLayoutEffect(() => {
    if (!search) return undefined;
    void ask();
    const stop = props.onChange?.(() => void ask(awaited.current?.isAccepted));
    return () => {
      awaited.current = undefined;
      stop?.();
    };
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: pageSize, PageUp: -pageSize }[event.key];
    if (step) setActive(Math.max(0, Math.min(active + step, shown.length - 1)));
    // What is shown is of an earlier query, unless the user has chosen from it.
    else if (event.key === 'Enter' && awaited.current && active === 0) awaited.current.isAccepted = true;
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
          setQuery((typed.current = currentTarget.value));
          setActive(0);
          if (search) void ask();
        }}
      />
      <div
        ref={list}
        id="picker-list"
        class="picker-list"
        role="listbox"
        aria-label={title}
        aria-busy={found.isPending}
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
      {shown.length === 0 && <p class="hint empty-note">{found.isPending ? 'Searching…' : 'Nothing matches.'}</p>}
    </>
  );
}
