import type { Dialogs } from '@shoal/core';
import { mount } from '@shoal/ui';
import type { VNode } from 'preact';
import { describeCount, tally, type Plan } from '../engine/documents.js';
import { insertAt } from '../engine/matching.js';
import { matchAt } from './finding/match-list.js';

const mostRows = 500;
const context = 40;
const longestText = 300;

const shorten = (text: string): string =>
  (text.length > longestText ? `${text.slice(0, longestText)}…` : text).replaceAll('\n', '↵');

function Row({ plan, index }: { plan: Plan; index: number }): VNode {
  const { doc, matches } = plan;
  const { from, to } = matchAt(matches, index);
  const line = doc.lineAt(from);
  const [start, end] = [Math.max(line.from, from - context), Math.min(doc.lineAt(to).to, to + context)];
  return (
    <li>
      <span class="hint">{line.number}</span>
      <code>
        {start > line.from && '…'}
        {doc.sliceString(start, from).trimStart()}
        <del>{shorten(doc.sliceString(from, Math.min(to, from + longestText + 1)))}</del>
        <ins>{shorten(insertAt(plan, index))}</ins>
        {doc.sliceString(to, end)}
        {end < doc.lineAt(to).to && '…'}
      </code>
    </li>
  );
}

function Preview({ plans, finish }: { plans: readonly Plan[]; finish: (isConfirmed: boolean) => void }): VNode {
  const matched = plans.filter(({ count }) => count > 0);
  const rowsEach = Math.ceil(mostRows / matched.length);
  return (
    <>
      <div class="find-preview" role="region" aria-label="Changes" tabIndex={0}>
        {matched.map((plan) => {
          const { count } = plan;
          return (
            <>
              <h3>
                {plan.document.name} <span class="hint">{describeCount({ count, documents: 1 })}</span>
              </h3>
              <ol>
                {Array.from({ length: Math.min(count, rowsEach) }, (_, index) => (
                  <Row plan={plan} index={index} />
                ))}
              </ol>
              {count > rowsEach && <p class="hint">and {(count - rowsEach).toLocaleString('en')} more</p>}
            </>
          );
        })}
      </div>
      <div class="buttons">
        <button onClick={() => finish(false)}>Cancel</button>
        <button class="primary" onClick={() => finish(true)}>
          Replace {describeCount(tally(plans))}
        </button>
      </div>
    </>
  );
}

/** Shows what would change, and asks whether to go on. */
export async function confirmPlans(dialogs: Dialogs, plans: readonly Plan[], signal: AbortSignal): Promise<boolean> {
  let answer = false;
  await dialogs.show({
    title: 'Preview replacements',
    size: 'large',
    signal,
    render(element, close) {
      function finish(isConfirmed: boolean): void {
        answer = isConfirmed;
        close();
      }
      return mount(element, <Preview plans={plans} finish={finish} />);
    },
  });
  return answer;
}
