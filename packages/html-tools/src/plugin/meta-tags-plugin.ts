import {
  definePlugin,
  Languages,
  optional,
  preferencePanels,
  Preferences,
  saveHooks,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { formatTimestamp, generator, metaChanges } from '../engine/meta-tags.js';
import { author, closingRules, updateAuthor, updateDate, updateGenerator } from './preferences.js';
import { modeOf } from './file-types.js';

export const metaTagsPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.meta-tags',
  version: manifest.version,
  title: 'Meta tags',
  description: 'Updates the author, date and generator of a page when it is saved.',
  inject: { preferences: Preferences, languages: optional(Languages), workbench: optional(Workbench) },
  activate({ contribute }, { preferences, languages, workbench }) {
    contribute(preferencePanels, {
      title: 'HTML',
      rank: 51,
      preferences: [updateAuthor, updateDate, updateGenerator, author],
    });
    // On the command line, `--write` changes no byte that it was not asked to.
    if (!workbench) return;
    contribute(saveHooks, {
      beforeSave(document) {
        const markupTypes = [...preferences.get(closingRules), ...closingRules.default];
        if (!document.modified || !modeOf(document, markupTypes, languages)) return;
        const contents = new Map<string, string>();
        if (preferences.get(updateAuthor)) contents.set('author', preferences.get(author));
        if (preferences.get(updateDate)) contents.set('date', formatTimestamp(new Date()));
        if (preferences.get(updateGenerator)) contents.set('generator', generator);
        const changes = contents.size > 0 ? metaChanges(document.state, contents) : [];
        if (changes.length > 0) document.dispatch({ changes });
      },
    });
  },
});
