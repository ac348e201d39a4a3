import type { ReportPart } from '../plugin/run-import.js';

function create(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export function drawReport(element: HTMLElement, report: readonly ReportPart[], close: () => void): void {
  const sections = report.flatMap(({ heading, lines }) => [
    create('h3', heading === 'Failed' ? 'error' : '', heading),
    create('ul', '', ...lines.map((line) => create('li', '', line))),
  ]);
  const button = Object.assign(create('button', 'primary', 'Close'), { autofocus: true, onclick: close });
  element.append(create('div', 'bluefish-report', ...sections, button));
}
