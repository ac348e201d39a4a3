import { isolateHistory } from '@codemirror/commands';
import type { Dialogs, Notifications, TextDocument } from '@shoal/core';
import { counted } from '@shoal/text/wording';
import { directivesIn, type Directive, type Range, type Syntax } from '../engine/directives.js';
import { previewOf, setPreview } from '../engine/preview.js';
import { describeMalformed } from '../engine/resolve.js';

export interface VariantRequest {
  readonly document: TextDocument;
  readonly syntax: Syntax;
  /** Each is read on its own. */
  readonly ranges: readonly Range[];
  /** The user is asked unless it is a number. */
  readonly select: unknown;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
}

/** Throws at a malformed directive, and puts the cursor there. */
function readDirectives({ document, syntax, ranges }: VariantRequest): Directive[] {
  const directives = ranges.flatMap((range) => {
    const shift = ({ from, to }: Range): Range => ({ from: from + range.from, to: to + range.from });
    return directivesIn(document.state.sliceDoc(range.from, range.to), syntax).map((directive): Directive => ({
      ...directive,
      ...shift(directive),
      alternatives: directive.alternatives.map(shift),
    }));
  });
  const malformed = directives.find(({ problem }) => problem);
  if (!malformed) return directives;
  document.dispatch({ selection: { anchor: malformed.from }, scrollIntoView: true });
  throw new Error(describeMalformed(document.state.doc.toString(), malformed, document.name).message);
}

async function pickVariant({ document, syntax, dialogs }: VariantRequest, title: string, samples: Directive[]) {
  const wordsOf = ({ from, to }: Range): string =>
    document.state.sliceDoc(from, Math.min(to, from + 30)) || '(nothing)';
  const items = Array.from({ length: syntax.total }, (_, index) => ({
    select: index + 1,
    title: `Variant ${index + 1}`,
    detail: samples.map(({ alternatives }) => wordsOf(alternatives[index]!)).join(', '),
  }));
  return (await dialogs.pick(title, items))?.select;
}

/** Settles on a variant, and gives the stretches that must go to leave only that one. */
async function chooseCuts(request: VariantRequest, title: string) {
  const { document, syntax, notifications } = request;
  const { doc } = document.state;
  const directives = readDirectives(request);
  if (directives.length === 0) return void notifications.info(`No directive starts with ${syntax.head} here`);
  const select =
    typeof request.select === 'number' ? request.select : await pickVariant(request, title, directives.slice(0, 4));
  if (select === undefined) return undefined;
  if (!directives[0]!.alternatives[select - 1])
    throw new RangeError(`there is no variant ${select} of ${syntax.total}`);
  if (document.state.doc !== doc) throw new Error(`${document.name} changed in the meantime`);
  const cuts = directives.flatMap(({ from, to, alternatives }) => [
    { from, to: alternatives[select - 1]!.from },
    { from: alternatives[select - 1]!.to, to },
  ]);
  return { select, cuts, count: directives.length };
}

export async function previewVariant(request: VariantRequest): Promise<void> {
  const choice = await chooseCuts(request, 'Preview a variant');
  if (choice) request.document.dispatch({ effects: setPreview.of(previewOf(choice.select, choice.cuts)) });
}

export async function resolveVariant(request: VariantRequest): Promise<void> {
  const choice = await chooseCuts(request, 'Keep a variant');
  if (!choice) return;
  request.document.dispatch({ changes: choice.cuts, userEvent: 'delete', annotations: isolateHistory.of('full') });
  request.notifications.info(`Resolved ${counted(choice.count, 'directive')}`);
}
