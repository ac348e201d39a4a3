import type { Dispose, Documents } from '@shoal/core';
import { basename, isAbsolute } from '@shoal/text/paths';
import { mount, useChanges } from '@shoal/ui';
import type { VNode } from 'preact';
import { inspect, type InspectedItem } from '../engine/features/inspect.js';

interface InspectorProps {
  readonly documents: Documents;
  report(this: void, error: unknown): void;
}

const visible = (name: string): string => name.replaceAll('\n', '↵').replaceAll('\t', '⇥').replaceAll('\r', '␍');

function Item({ item, documents, report }: InspectorProps & { readonly item: InspectedItem }): VNode {
  const { name, highlight, style, place } = item;
  const where = place && `${basename(place.path)}:${place.line}`;
  return (
    <li>
      <code class="monospace">{visible(name)}</code>
      {highlight && <span class="hint">{highlight === style ? style : `${highlight} → ${style || 'no style'}`}</span>}
      {place && isAbsolute(place.path) ? (
        <button class="flat-button" onClick={() => void documents.open(place.path, place).catch(report)}>
          {where}
        </button>
      ) : (
        <span class="hint">{where}</span>
      )}
    </li>
  );
}

function Inspector(props: InspectorProps): VNode {
  useChanges(props.documents.onChange);
  const state = props.documents.active?.state;
  const found = state && inspect(state, state.selection.main.head);
  const sections = found && {
    Pattern: found.pattern ? [found.pattern] : [],
    Contexts: found.contexts,
    Blocks: found.blocks,
  };
  return (
    <div class="syntax-inspector" role="group" aria-label="At the cursor" tabIndex={0}>
      {!sections && <p class="hint">The language of this document is not a bflang2 one.</p>}
      {Object.entries(sections ?? {}).map(([title, items]) => (
        <section key={title} aria-label={title}>
          <h3>{title}</h3>
          {items.length === 0 && <p class="hint">None</p>}
          <ol>
            {items.map((item, index) => (
              <Item key={index} item={item} {...props} />
            ))}
          </ol>
        </section>
      ))}
    </div>
  );
}

export function showInspector(element: HTMLElement, props: InspectorProps): Dispose {
  return mount(element, <Inspector {...props} />);
}
