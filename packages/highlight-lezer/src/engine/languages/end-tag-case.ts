import { ExternalTokenizer, type InputStream, type LRParser, type ParserConfig } from '@lezer/lr';

/** As much of a stream as the grammar's tokenizers of raw text use. */
type Characters = Pick<InputStream, 'next' | 'advance' | 'acceptToken'>;

const inLowerCase = (input: InputStream): Characters => ({
  get next() {
    const { next } = input;
    return next >= 65 && next <= 90 ? next + 32 : next;
  },
  advance: (count) => input.advance(count),
  acceptToken: (token, offset) => input.acceptToken(token, offset),
});

/**
 * The HTML grammar opens a script, style or textarea in any letter case, but ends it only in lower case, so `<STYLE>` would
 * take the rest of a page. This makes its first three tokenizers, which read those texts, blind to case. They are not
 * exported, so they are taken from the parser.
 */
export function endTagsInAnyCase(parser: LRParser): ParserConfig['tokenizers'] {
  type Tokenizer = ExternalTokenizer & { token(input: Characters): void };
  return (parser as unknown as { tokenizers: Tokenizer[] }).tokenizers
    .slice(0, 3)
    .map((from) => ({ from, to: new ExternalTokenizer((input) => from.token(inLowerCase(input))) }));
}
