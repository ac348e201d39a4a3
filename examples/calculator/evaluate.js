import { parser } from './parser.generated.js';

const operators = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };

/** The value of one line, given the functions that it may call. */
export function evaluate(line, functions) {
  const textOf = (node) => line.slice(node.from, node.to);

  function valueOf(node) {
    if (!node || node.name === 'Comment') throw new Error('there is nothing to work out');
    const { firstChild: first, lastChild: last } = node;
    if (node.name === 'Number') return Number(textOf(node));
    if (node.name === 'Group') return valueOf(first);
    if (node.name === 'Operation') return operators[textOf(first.nextSibling)](valueOf(first), valueOf(last));
    const called = functions.find(({ name }) => name === textOf(first));
    if (!called) throw new Error(`there is no function "${textOf(first)}"`);
    return called.apply(valueOf(last));
  }

  return valueOf(parser.configure({ strict: true }).parse(line).topNode.firstChild);
}
