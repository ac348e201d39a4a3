// Where the strings and comments of a file are, according to its language's own tokenizer.
import { execFileSync } from 'node:child_process';
import { tokenize, tokenTypes } from 'css-tree';
import ts from 'typescript';

/** A range that is `open` is not judged. Where ranges overlap, the later one counts. */
export type Kind = 'string' | 'comment' | 'regexp' | 'code' | 'open';
export type Verdict = readonly (readonly [kind: Kind, from: number, to: number])[];

export interface JudgedFile {
  readonly name: string;
  readonly text: string;
}
export type Judge = (files: readonly JudgedFile[]) => Verdict[];

function scriptVerdict({ name, text }: JudgedFile): Verdict {
  const source = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const ranges: [Kind, number, number][] = [];
  const hashbang = /^#!.*/.exec(text);
  if (hashbang) ranges.push(['open', 0, hashbang[0].length]);
  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    const from = node.getStart(source);
    const children = node.getChildren(source);
    if (ts.isToken(node)) {
      const comments = [ts.getTrailingCommentRanges(text, node.pos), ts.getLeadingCommentRanges(text, node.pos)];
      for (const { pos, end } of comments.flatMap((found) => found ?? [])) ranges.push(['comment', pos, end]);
    }
    if (ts.isStringLiteralLike(node)) ranges.push(['string', from, node.end]);
    else if (ts.isRegularExpressionLiteral(node)) ranges.push(['regexp', from, node.end]);
    else if (ts.isTemplateLiteralToken(node))
      ranges.push(['string', from + (ts.isTemplateHead(node) ? 0 : 1), node.end - (ts.isTemplateTail(node) ? 0 : 2)]);
    // Whether the code in a template keeps the string's colour under its own is a matter of taste.
    if (ts.isTemplateExpression(node) || ts.isTemplateLiteralTypeNode(node)) ranges.push(['open', from, node.end]);
    children.forEach(visit);
  }
  visit(source);
  return ranges;
}

export const typescript: Judge = (files) => files.map(scriptVerdict);

export const cssTree: Judge = (files) =>
  files.map(({ text }) => {
    const kinds = new Map<number, Kind>([
      [tokenTypes.String, 'string'],
      [tokenTypes.Comment, 'comment'],
      [tokenTypes.Url, 'open'],
    ]);
    const ranges: [Kind, number, number][] = [];
    tokenize(text, (type, from, to) => void ranges.push([kinds.get(type) ?? 'code', from, to]));
    return ranges;
  });

/** Runs a program that reads a JSON list of texts, and writes each as a list of `[kind, piece]`. */
const judgeOf =
  (program: string, ...args: string[]): Judge =>
  (files) => {
    const input = JSON.stringify(files.map(({ text }) => text));
    const output = execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 1e9 });
    return (JSON.parse(output) as [Kind, string][][]).map((pieces) => {
      let end = 0;
      return pieces.map(([kind, piece]) => [kind, end, (end += piece.length)] as const);
    });
  };

export const php: Judge = judgeOf(
  'php',
  '-r',
  `echo json_encode(array_map(function ($text) {
    $pieces = [];
    $isInString = false;
    foreach (token_get_all($text) as $token) {
      [$type, $piece] = is_array($token) ? $token : [$token, $token];
      if (in_array($type, ['"', T_START_HEREDOC, T_END_HEREDOC], true)) $isInString = !$isInString;
      $pieces[] = [match ($type) {
        T_COMMENT, T_DOC_COMMENT => 'comment',
        '"', T_START_HEREDOC, T_END_HEREDOC, T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE => 'string',
        T_INLINE_HTML => 'open',
        default => $isInString ? 'open' : 'code',
      }, $piece];
    }
    return $pieces;
  }, json_decode(stream_get_contents(STDIN))));`,
);

export const python: Judge = judgeOf(
  'python3',
  '-c',
  `
import io, itertools, json, re, sys, tokenize
def pieces(text):
    starts = [0, 0, *itertools.accumulate(map(len, io.StringIO(text)))]
    done = 0
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        name = tokenize.tok_name[token.type]
        if name not in ('COMMENT', 'STRING') and 'STRING_' not in name: continue
        start, end = (starts[line] + column for line, column in (token.start, token.end))
        yield 'code', text[done:start]
        # Before 3.12 an f-string is one token, with the code in it.
        holds_code = name == 'STRING' and re.match('(?i)r?f', token.string) or name.endswith('MIDDLE')
        yield 'comment' if name == 'COMMENT' else 'open' if holds_code else 'string', text[start:end]
        done = end
json.dump([list(pieces(text)) for text in json.load(sys.stdin.buffer)], sys.stdout)`,
);
