import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { SyntaxNode } from '@lezer/common';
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

/** For any other kind of language: the nodes of its tree at the cursor, innermost first. */
function nodesAt(state: EditorState): InspectedItem[] {
  const items: InspectedItem[] = [];
  let node: SyntaxNode | null = syntaxTree(state).resolveInner(state.selection.main.head, -1);
  for (; node?.name && items.length < 50; node = node.parent)
    items.push({ name: node.name, highlight: undefined, style: undefined, place: undefined });
  return items;
}

function sectionsOf(state: EditorState): Record<string, readonly InspectedItem[]> {
  const found = inspect(state, state.selection.main.head);
  if (!found) return { Nodes: nodesAt(state) };
  return { Pattern: found.pattern ? [found.pattern] : [], Contexts: found.contexts, Blocks: found.blocks };
}

function Inspector(props: InspectorProps): VNode {
  useChanges(props.documents.onChange);
  const state = props.documents.active?.state;
  const sections = state && sectionsOf(state);
  return (
    <div class="syntax-inspector" role="group" aria-label="At the cursor" tabIndex={0}>
      {!sections && <p class="hint">No document is open.</p>}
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
