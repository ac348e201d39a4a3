// The part of the Language Server Protocol 3.17 that this client speaks.
import type * as lsp from 'vscode-languageserver-protocol';

/** The parameters and the result of each request. */
export interface Requests {
  'textDocument/completion': [lsp.CompletionParams, lsp.CompletionList | lsp.CompletionItem[]];
  'completionItem/resolve': [lsp.CompletionItem, lsp.CompletionItem];
  'textDocument/hover': [lsp.HoverParams, lsp.Hover];
  'textDocument/signatureHelp': [lsp.SignatureHelpParams, lsp.SignatureHelp];
  'textDocument/definition': [lsp.DefinitionParams, lsp.Location | lsp.Location[] | lsp.LocationLink[]];
  'textDocument/references': [lsp.ReferenceParams, lsp.Location[]];
  'textDocument/prepareRename': [lsp.PrepareRenameParams, lsp.PrepareRenameResult];
  'textDocument/rename': [lsp.RenameParams, lsp.WorkspaceEdit];
  'textDocument/codeAction': [lsp.CodeActionParams, (lsp.Command | lsp.CodeAction)[]];
  'codeAction/resolve': [lsp.CodeAction, lsp.CodeAction];
  'workspace/executeCommand': [lsp.ExecuteCommandParams, unknown];
  'textDocument/documentSymbol': [lsp.DocumentSymbolParams, lsp.DocumentSymbol[] | lsp.SymbolInformation[]];
  'textDocument/formatting': [lsp.DocumentFormattingParams, lsp.TextEdit[]];
  'textDocument/rangeFormatting': [lsp.DocumentRangeFormattingParams, lsp.TextEdit[]];
  'textDocument/diagnostic': [lsp.DocumentDiagnosticParams, lsp.DocumentDiagnosticReport];
}

const formats: lsp.MarkupKind[] = ['markdown', 'plaintext'];
const oneTo = <Kind>(last: number): Kind[] => Array.from({ length: last }, (_, index) => (index + 1) as Kind);

/** A server relies on whatever is announced here, so each line has its code elsewhere in this folder. */
export function clientCapabilities(canEditFiles: boolean): lsp.ClientCapabilities {
  return {
    general: { positionEncodings: ['utf-16'], markdown: { parser: 'marked' } },
    window: { workDoneProgress: true },
    workspace: {
      applyEdit: true,
      workspaceEdit: {
        documentChanges: true,
        resourceOperations: canEditFiles ? ['rename'] : [],
        failureHandling: 'transactional',
        normalizesLineEndings: true,
      },
      configuration: true,
      workspaceFolders: true,
      executeCommand: {},
      diagnostics: { refreshSupport: true },
    },
    textDocument: {
      synchronization: { didSave: true },
      publishDiagnostics: { versionSupport: true, dataSupport: true },
      diagnostic: { dynamicRegistration: true },
      completion: {
        contextSupport: true,
        completionItemKind: { valueSet: oneTo(25) },
        completionItem: {
          snippetSupport: true,
          preselectSupport: true,
          labelDetailsSupport: true,
          documentationFormat: formats,
          resolveSupport: { properties: ['documentation', 'detail', 'additionalTextEdits'] },
        },
      },
      hover: { contentFormat: formats },
      signatureHelp: {
        signatureInformation: {
          documentationFormat: formats,
          activeParameterSupport: true,
          parameterInformation: { labelOffsetSupport: true },
        },
      },
      definition: { linkSupport: true },
      references: {},
      rename: { prepareSupport: true },
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: ['', 'quickfix', 'refactor', 'source'] } },
        isPreferredSupport: true,
        dataSupport: true,
        resolveSupport: { properties: ['edit'] },
      },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: oneTo(26) } },
      formatting: {},
      rangeFormatting: {},
    },
  };
}

/** The endings of each language whose id is not just its usual ending. */
const endingsById = {
  typescript: 'ts mts cts',
  typescriptreact: 'tsx',
  javascript: 'js mjs cjs',
  javascriptreact: 'jsx',
  python: 'py pyi pyw',
  php: 'phtml',
  c: 'h',
  cpp: 'cc cxx hh hpp hxx',
  csharp: 'cs',
  html: 'htm',
  markdown: 'md',
  perl: 'pl pm',
  ruby: 'rb',
  rust: 'rs',
  shellscript: 'sh bash',
  yaml: 'yml',
};

export function languageIdOf(name: string): string {
  const ending = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return Object.entries(endingsById).find(([, endings]) => endings.split(' ').includes(ending))?.[0] ?? ending;
}
