import { getPlan, type PlanNode, type Prefixes } from '../api.js';
import { element, failure, note } from '../dom.js';
import { duration, grouped } from '../numbers.js';
import { prefixedName } from '../terms.js';
import { stoppable } from './jobs.js';

/** The plan as a tree of estimates and, on request, of what running it took. */
export function planPanel(text: string, prefixes: Prefixes): HTMLElement {
  const body = element('div');
  const measure = element('button', { className: 'outlined', onclick: () => show(true) }, 'Run and measure');

  function show(analyze: boolean): void {
    stoppable(async (signal) => {
      measure.disabled = true;
      const content = await getPlan({ text, analyze }, signal).then((plan) => treeOf(plan, analyze, prefixes), failure);
      if (!signal.aborted) body.replaceChildren(content);
      measure.disabled = false;
    });
  }

  show(false);
  const hint = note('Rows flow upwards. A time includes the steps below it.');
  return element('div', { className: 'plan' }, element('p', {}, measure, hint), body);
}

function treeOf(root: PlanNode, isMeasured: boolean, prefixes: Prefixes): HTMLElement {
  const steps = stepsOf(root, 0);
  const longest = Math.max(...steps.map(([{ milliseconds = 0 }]) => milliseconds));
  const rows = steps.map(([{ operator, detail, estimatedRows, actualRows, milliseconds }, depth]) => {
    const step = element(
      'td',
      { className: 'step' },
      element('b', {}, operator),
      ' ',
      element('code', {}, shortened(detail, prefixes)),
    );
    step.style.setProperty('--depth', String(depth));
    const actual = element('td', {}, actualRows !== undefined && grouped(actualRows));
    const time = element('td', { className: 'time' }, milliseconds !== undefined && duration(milliseconds));
    time.style.setProperty('--share', `${(100 * (milliseconds ?? 0)) / (longest || 1)}%`);
    return element('tr', {}, step, element('td', {}, grouped(estimatedRows)), ...(isMeasured ? [actual, time] : []));
  });
  const titles = ['Step', 'Estimated rows', ...(isMeasured ? ['Actual rows', 'Time'] : [])];
  return element('table', {}, element('tr', {}, ...titles.map((title) => element('th', {}, title))), ...rows);
}

/** With prefixed names and bare numbers. */
function shortened(detail: string, prefixes: Prefixes): string {
  return detail
    .replace(/"([\d.+-]+)"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#(integer|decimal)>/g, '$1')
    .replace(/"(?:\\.|[^"])*"|<([^\s<>]+)>/g, (whole, iri?: string) => (iri && prefixedName(iri, prefixes)) ?? whole);
}

function stepsOf(node: PlanNode, depth: number): [PlanNode, number][] {
  return [[node, depth], ...node.children.flatMap((child) => stepsOf(child, depth + 1))];
}
