import type { CodeAction, Diagnostic, WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { LanguageClient, Served } from '../client.js';
import { rangeOf, spanOf, type Span } from '../positions.js';

/** A file's diagnostics, at their places in the text as it is now. */
export function diagnosticsNow({ client, file }: Served): (Span & { readonly diagnostic: Diagnostic })[] {
  return client.diagnostics.of(file.path).flatMap(({ items, snapshot }) =>
    items.map((diagnostic) => ({
      diagnostic,
      ...(snapshot?.spanNow(diagnostic.range) ?? spanOf(file.doc, diagnostic.range)),
    })),
  );
}

/** What the server can do with a part of the text, the best first. With `toFix`, only the fixes of that diagnostic. */
export async function codeActionsAt(
  served: Served,
  span: Span,
  options: { toFix?: Diagnostic; signal?: AbortSignal },
): Promise<CodeAction[]> {
  const { client, file } = served;
  const { toFix, signal } = options;
  if (!client.capabilities.codeActionProvider) return [];
  const touching = toFix
    ? [{ ...span, diagnostic: toFix }]
    : diagnosticsNow(served).filter(({ from, to }) => from <= span.to && to >= span.from);
  const diagnostics = touching.map(({ diagnostic, from, to }) => ({
    ...diagnostic,
    range: rangeOf(file.doc, { from, to }),
  }));
  const context = { diagnostics, triggerKind: 1 as const, ...(toFix && { only: ['quickfix'] }) };
  const params = { textDocument: { uri: file.uri }, range: rangeOf(file.doc, span), context };
  const answer = await client.request('textDocument/codeAction', params, { signal, timeLimit: toFix ? 4000 : 30_000 });
  const rankOf = ({ isPreferred, kind }: CodeAction): number =>
    isPreferred ? 0 : kind?.startsWith('quickfix') ? 1 : 2;
  return (answer ?? [])
    .map((entry) => (typeof entry.command === 'string' ? { title: entry.title, command: entry } : entry) as CodeAction)
    .filter(({ title, disabled }) => typeof title === 'string' && !disabled)
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** Makes an action's edit, and then runs its command unless `applyEdit` says that the user cancelled. */
export async function runCodeAction(
  client: LanguageClient,
  listed: CodeAction,
  applyEdit: (edit: WorkspaceEdit) => Promise<boolean>,
): Promise<void> {
  const { codeActionProvider, executeCommandProvider } = client.capabilities;
  const canResolve = typeof codeActionProvider === 'object' && codeActionProvider.resolveProvider;
  const mustResolve = canResolve && !listed.edit && (listed.data !== undefined || !listed.command);
  const { edit, command } = (mustResolve && (await client.request('codeAction/resolve', listed))) || listed;
  if (edit && !(await applyEdit(edit))) return;
  if (command && executeCommandProvider?.commands.includes(command.command)) {
    // The server may be waiting for the user to look through an edit.
    const timeLimit = 600_000;
    await client.request(
      'workspace/executeCommand',
      { command: command.command, arguments: command.arguments ?? [] },
      { timeLimit },
    );
  } else if (command && !edit) throw new Error(`its command "${command.command}" is one that only another editor has`);
}
