import { StringStream } from '@codemirror/language';
import { cpp } from '@codemirror/legacy-modes/mode/clike';
import { xshd } from '@shoal/highlight-xshd';
import { raceDefinitions } from '../c-like.js';

/** The bare token loop: it builds nothing. */
function peer(text) {
  const state = cpp.startState(2);
  for (const line of text.split('\n')) {
    for (const stream = new StringStream(line, 4, 2); !stream.eol(); stream.start = stream.pos)
      cpp.token(stream, state);
  }
}

const shared = '../shared/conformance/xshd';
const common = { read: xshd, peerName: 'legacy-modes', peer };

console.log('Version 1');
await raceDefinitions({
  ...common,
  paths: ['bench/definitions/c.xshd', `${shared}/definitions/builtin/CPP-Mode.xshd`],
  atMost: 1,
});
console.log('Version 2');
await raceDefinitions({ ...common, paths: [`${shared}/definitions-v2/CPP-Mode.xshd`], atMost: 0.7 });
