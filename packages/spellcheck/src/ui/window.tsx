import type { Dispose, Documents, SettingStore, TextDocument } from '@shoal/core';
import { mount, useChanges } from '@shoal/ui';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { findDictionary, type ListedDictionary } from '../plugin/dictionaries/catalogue.js';
import { defaultLanguage } from '../plugin/preferences.js';
import type { Spelling } from '../plugin/spelling.js';
import { SpellingWalk, type WalkScope, type WalkStep } from './walk.js';
import type { Word } from '../engine/words.js';

export interface WindowServices {
  readonly spelling: Spelling;
  readonly documents: Documents;
  readonly preferences: SettingStore;
}

function statusOf(step: WalkStep, scope: WalkScope): VNode | string {
  switch (step.kind) {
    case 'word':
      return (
        <>
          Not in the dictionary: <strong>{step.word.text}</strong>
        </>
      );
    case 'failed':
      return <span class="error">{step.message}</span>;
    default:
      return {
        searching: 'Checking…',
        edited: 'The word was edited.',
        finished: `No more misspelled words in the ${scope}.`,
      }[step.kind];
  }
}

const contextLength = 24;

/** The word in its line, which the window may cover. */
function surroundingsOf({ state }: TextDocument, { from, to }: Word): string {
  const line = state.doc.lineAt(from);
  return `${line.number}: ${state.sliceDoc(Math.max(line.from, from - contextLength), Math.min(line.to, to + 2 * contextLength))}`;
}

function Corrector({ walk }: { walk: SpellingWalk }): VNode {
  useChanges(walk.changes.subscribe);
  const { step } = walk;
  const { word, suggestions } = step.kind === 'word' ? step : { word: undefined, suggestions: undefined };
  // What the user typed holds only for the word whose suggestions were shown then.
  const [typed, setTyped] = useState<{ text: string; beside: unknown }>();
  const text = typed && typed.beside === suggestions ? typed.text : (suggestions?.[0] ?? word?.text ?? '');
  const edit = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    setTyped({ text: currentTarget.value, beside: suggestions });
  const onKeyDown = ({ key }: KeyboardEvent): void => void (key === 'Enter' && walk.replace(text));
  const actions = {
    Replace: () => walk.replace(text),
    'Replace all': () => walk.replaceAll(text),
    Ignore: () => walk.ignore(),
    'Add to session': () => walk.add('session'),
    'Add to personal': () => walk.add('personal'),
  };
  return (
    <>
      <div class="spelling-status">
        <p role="status">{statusOf(step, walk.scope)}</p>
        {step.kind === 'edited' && <button onClick={() => void walk.resume()}>Resume</button>}
      </div>
      <p class="spelling-context hint">{word && surroundingsOf(walk.document, word)}</p>
      <div class="spelling-choices">
        <label>
          Change to
          <input value={text} spellcheck={false} autocomplete="off" onInput={edit} onKeyDown={onKeyDown} />
        </label>
        <select
          size={6}
          aria-label="Suggestions"
          value={text}
          onChange={edit}
          onKeyDown={onKeyDown}
          onDblClick={() => void walk.replace(text)}
        >
          {suggestions?.map((suggestion) => (
            <option value={suggestion}>{suggestion}</option>
          ))}
        </select>
      </div>
      <div class="spelling-actions">
        {Object.entries(actions).map(([title, run], index) => (
          // A button that is really disabled would lose the focus between two words.
          <button class={index === 0 ? 'primary' : undefined} aria-disabled={!word} onClick={() => void run()}>
            {title}
          </button>
        ))}
      </div>
    </>
  );
}

function LanguageRow({ spelling, preferences, onChoose }: WindowServices & { onChoose(this: void): void }): VNode {
  useChanges(spelling.changes.subscribe, preferences.onChange);
  const [listed, setListed] = useState<readonly ListedDictionary[]>([]);
  useLayoutEffect(() => void spelling.dictionaries().then(setListed), []);
  const tagOf = (language: string): string => findDictionary(listed, language)?.tag ?? language;
  const current = tagOf(spelling.language);
  const options = listed.some(({ tag }) => tag === current) ? listed : [{ tag: current, title: current }, ...listed];
  function choose(tag: string): void {
    spelling.useLanguage(tag);
    onChoose();
  }
  return (
    <div class="spelling-row">
      <label for="spelling-language">Language</label>
      <select id="spelling-language" value={current} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {options.map(({ tag, title }) => (
          <option key={tag} value={tag}>
            {title}
          </option>
        ))}
      </select>
      <button
        aria-disabled={tagOf(preferences.get(defaultLanguage)) === current}
        onClick={() => void preferences.set(defaultLanguage, current)}
      >
        Set default
      </button>
    </div>
  );
}

function DocumentWalk(props: WindowServices & { document: TextDocument }): VNode {
  const { spelling, document } = props;
  const hasSelection = !document.state.selection.main.empty;
  const [scope, setScope] = useState<WalkScope>(hasSelection ? 'selection' : 'document');
  const [round, setRound] = useState(0);
  const walk = useMemo(() => new SpellingWalk(spelling, document, scope), [scope, round]);
  useLayoutEffect(() => {
    void walk.resume();
    const stop = spelling.changes.subscribe(() => {
      if (walk.step.kind === 'word' && spelling.isAdded(walk.step.word.text)) void walk.resume();
    });
    return () => (stop(), walk.dispose());
  }, [walk]);

  /** A selection that the user made since is the new scope. One that the walk made is not. */
  function startAgain(): void {
    if (scope === 'selection' && hasSelection && !walk.madeSelection) setRound(round + 1);
    else void walk.restart();
  }
  return (
    <div class="spelling">
      <Corrector key={round} walk={walk} />
      <LanguageRow {...props} onChoose={() => void walk.restart()} />
      <div class="spelling-row">
        <label for="spelling-scope">Check</label>
        <select
          id="spelling-scope"
          value={scope}
          onChange={({ currentTarget }) => setScope(currentTarget.value as WalkScope)}
        >
          <option value="document">The document</option>
          <option value="selection" disabled={!hasSelection && scope !== 'selection'}>
            The selection
          </option>
        </select>
        <button onClick={startAgain}>Start again</button>
      </div>
    </div>
  );
}

function SpellingWindow(services: WindowServices): VNode {
  useChanges(services.documents.onChange);
  const { active } = services.documents;
  return active ? (
    <DocumentWalk key={active.id} {...services} document={active} />
  ) : (
    <p>Open a document to check it.</p>
  );
}

export const showWindow = (element: HTMLElement, services: WindowServices): Dispose =>
  mount(element, <SpellingWindow {...services} />);
