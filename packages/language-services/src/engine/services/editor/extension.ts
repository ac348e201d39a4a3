import { EditorState, type Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { documentationTheme } from '../../documentation-theme.js';
import { hoverMarkup } from '../../lsp/documentation.js';
import { renderMarkup } from '../../markdown.js';
import { isJson } from '../dialects.js';
import { stepOverClosers } from './closers.js';
import { completionSource } from './completion.js';
import { timeLimit, type Served } from './served.js';
import { colourSwatches } from './swatches.js';

function hover({ client, dialect, report }: Served): Extension {
  return hoverTooltip(
    async (view, offset) => {
      const { doc } = view.state;
      const found = await client
        .about(doc, (text) => client.call('explain', [text, dialect, offset], { timeLimit }))
        .catch(report);
      const markup = found && view.state.doc === doc ? hoverMarkup(found.contents) : [];
      if (markup.length === 0) return null;
      return { pos: found!.from, end: found!.to, above: true, create: () => ({ dom: renderMarkup(markup) }) };
    },
    { hideOnChange: true },
  );
}

/** Completion, hover and colour swatches for one document. */
export function hints(served: Served, { showsSwatches }: { readonly showsSwatches: boolean }): Extension {
  const data = [{ autocomplete: completionSource(served) }];
  return [
    EditorState.languageData.of(() => data),
    stepOverClosers,
    documentationTheme,
    isJson(served.dialect) ? [] : [hover(served), showsSwatches ? colourSwatches(served) : []],
  ];
}
