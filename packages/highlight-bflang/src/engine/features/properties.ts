import { indentService, type IndentContext } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import type { Definition } from '../reading/definition.js';
import type { Context } from '../reading/model.js';
import { scannedNearby } from '../scanning/scanned-text.js';
import type { Stack } from '../scanning/stack.js';

/** An attribute of one of the elements under `<properties>`. */
export function property({ properties, options }: Definition, name: string, attribute: string): string {
  const element = properties.findLast((candidate) => candidate.name === name);
  return (element && options.text(element, attribute)) ?? '';
}

/** The value that the innermost context with this attribute gives it. */
export function contextSetting({ options }: Definition, contexts: Stack<Context>, name: string): string | undefined {
  for (let entry: Stack<Context> | undefined = contexts; entry; entry = entry.below) {
    const value = entry.item.element && options.text(entry.item.element, name);
    if (value !== undefined) return value;
  }
  return undefined;
}

function commentTokens(state: EditorState, position: number): object {
  const text = scannedNearby(state, position + 1);
  if (!text) return {};
  const { definition } = text;
  const [line, block] = ['line', 'block'].map((type) => {
    const id = contextSetting(definition, text.at(position).frame, `commentid_${type}`);
    return definition.properties.find(
      ({ name, attributes }) =>
        name === 'comment' && attributes.type === type && (id === undefined || attributes.id === id),
    )?.attributes;
  });
  return { line: line?.start, block: block?.start && block.end ? { open: block.start, close: block.end } : undefined };
}

/** Shoal's own attribute: the id of the reference that describes the words of a context. */
function referenceId(state: EditorState, position: number): string | undefined {
  const text = scannedNearby(state, position + 1);
  return text && contextSetting(text.definition, text.at(position).frame, 'shoal_reference');
}

function smartIndent(context: IndentContext, position: number, indents: string, outdents: string): number | null {
  const { state, unit, simulatedBreak } = context;
  const isOneOf = (characters: string, character = ''): boolean =>
    character.length === 1 && characters.includes(character);
  const { from, to, text } = state.doc.lineAt(position);
  const present = context.countColumn(/^\s*/.exec(text)![0]);
  if (simulatedBreak === position) {
    const more = isOneOf(indents, state.sliceDoc(from, position).trimEnd().at(-1));
    const less = isOneOf(outdents, context.textAfterPos(position).trimStart()[0]);
    return Math.max(0, present + unit * (Number(more) - Number(less)));
  }
  // A definition knows no absolute indentation, so a line moves only when its first character has just been typed.
  const head = state.selection.ranges.find((range) => range.head > from && range.head <= to)?.head ?? from;
  return isOneOf(outdents, state.sliceDoc(from, head).trimStart()) ? Math.max(0, present - unit) : null;
}

/** The language data that is the same all through a text. */
export function fixedData(definition: Definition): Record<string, unknown> {
  const outdents = property(definition, 'smartoutdent', 'characters').replace(/[\\\]^-]/g, '\\$&');
  return {
    wordChars: property(definition, 'smartselection', 'characters'),
    indentOnInput: new RegExp(`^\\s*[${outdents}]$`),
  };
}

export function propertySupport(definition: Definition): Extension {
  const indents = property(definition, 'smartindent', 'characters');
  const outdents = property(definition, 'smartoutdent', 'characters');
  return [
    indentService.of((context, position) => smartIndent(context, position, indents, outdents)),
    // Getters, since this is called whatever language data is asked for.
    EditorState.languageData.of((state, position) => [
      {
        get commentTokens() {
          return commentTokens(state, position);
        },
        get reference() {
          return referenceId(state, position);
        },
      },
    ]),
  ];
}
