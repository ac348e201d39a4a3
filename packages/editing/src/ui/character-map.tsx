import { styleSheets, type Dialogs, type PluginContext } from '@shoal/core';
import { mount } from '@shoal/ui';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { findCharacters } from '../engine/characters.js';

const [columns, rows] = [12, 7];
const pageSize = columns * rows;
const steps: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowLeft: -1,
  ArrowDown: columns,
  ArrowUp: -columns,
  PageDown: pageSize,
  PageUp: -pageSize,
};

const styles = /* css */ `
  .character-map { display: grid; gap: 10px; }
  .character-map [role='listbox'] { display: grid; grid-template: repeat(${rows}, 38px) / repeat(${columns}, 1fr); }
  .character-map [role='option'] { display: grid; place-items: center; overflow: hidden; border-radius: 4px; font-size: 20px; cursor: pointer; }
  .character-map [aria-selected='true'] { background: var(--shoal-selected); outline: 1px solid var(--shoal-accent); }
  .character-map .buttons { padding: 0; }
  .character-map .buttons p { flex: 1; margin: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
`;

function CharacterMap({ finish }: { finish: (character: string) => void }): VNode {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const found = useMemo(() => findCharacters(query), [query]);
  const start = active - (active % pageSize);
  const current = found[active];
  const move = (by: number): void => setActive(Math.max(0, Math.min(active + by, found.length - 1)));
  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (steps[event.key]) move(steps[event.key]!);
    else if (event.key === 'Enter' && current) finish(current.character);
    else return;
    event.preventDefault();
  }
  return (
    <div class="character-map">
      <input
        role="combobox"
        aria-label="Name or code"
        aria-expanded
        aria-controls="characters"
        aria-activedescendant={current?.code}
        placeholder="A name such as arrow, or a code such as U+2192"
        onInput={({ currentTarget }) => (setQuery(currentTarget.value), setActive(0))}
        onKeyDown={onKeyDown}
      />
      <div id="characters" role="listbox" aria-label="Characters">
        {found.slice(start, start + pageSize).map(({ character, code, name }, index) => (
          <div
            id={code}
            role="option"
            aria-label={name || code}
            aria-selected={start + index === active}
            onPointerMove={() => setActive(start + index)}
            onClick={() => finish(character)}
          >
            {character}
          </div>
        ))}
      </div>
      <div class="buttons">
        <p role="status">{current ? `${current.code} ${current.name}` : 'No character has that name.'}</p>
        <button disabled={start === 0} onClick={() => move(-pageSize)}>
          Previous
        </button>
        <button disabled={start + pageSize >= found.length} onClick={() => move(pageSize)}>
          Next
        </button>
      </div>
    </div>
  );
}

export async function pickCharacter(dialogs: Dialogs, context: PluginContext): Promise<string | undefined> {
  const removeStyles = context.contribute(styleSheets, styles);
  let picked: string | undefined;
  await dialogs.show({
    title: 'Character map',
    signal: context.getSignal(),
    render: (element, close) =>
      mount(element, <CharacterMap finish={(character) => ((picked = character), close())} />),
  });
  removeStyles();
  return picked;
}
