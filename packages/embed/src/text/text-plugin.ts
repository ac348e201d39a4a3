import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { definePlugin, Documents, editorExtensions, Preferences, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import type { EditorSettings } from '../editor.js';
import type { TextModel } from './text-model.js';

function extensionsFor(settings: EditorSettings): Extension {
  const { readOnly, disabled, label, extensions = [] } = settings;
  return [
    extensions,
    readOnly || disabled ? EditorState.readOnly.of(true) : [],
    settings.placeholder ? placeholder(settings.placeholder) : [],
    EditorView.contentAttributes.of({ 'aria-label': label || 'Text' }),
    disabled
      ? [EditorView.editable.of(false), EditorView.contentAttributes.of({ tabindex: '-1', 'aria-disabled': 'true' })]
      : [],
  ];
}

/** Makes the model's text the one active document, and holds it to the model's settings. */
export function textPlugin(model: TextModel): Plugin {
  return definePlugin({
    id: 'shoal.embed.text',
    version: manifest.version,
    essential: true,
    inject: { documents: Documents, preferences: Preferences },
    activate({ contribute, onDispose }, { documents, preferences }) {
      function applyPreferences(before: EditorSettings['preferences']): void {
        const wanted = model.settings.preferences ?? {};
        if (wanted === before) return;
        for (const id of Object.keys({ ...before, ...wanted })) {
          const setting = { id, default: undefined };
          void (wanted[id] === undefined ? preferences.reset(setting) : preferences.set<unknown>(setting, wanted[id]));
        }
      }

      applyPreferences(undefined);
      contribute(editorExtensions, { rank: 10, extension: () => [model.extension, extensionsFor(model.settings)] });
      const document = documents.create({ text: model.value, name: 'The text' });
      onDispose(() => documents.close(document));
      onDispose(model.attach(document));
      onDispose(
        model.reconfigured.subscribe((before) => {
          applyPreferences(before.preferences);
          documents.reconfigure();
        }),
      );
      // There are no tabs, so commands must not go to a document that a plugin has opened out of sight.
      onDispose(
        documents.onChange(({ kind }) => {
          if (kind === 'activated' && documents.all.includes(document)) documents.activate(document);
        }),
      );
    },
  });
}
