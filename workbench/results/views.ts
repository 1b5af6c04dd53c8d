import type { Outline } from '../api.js';
import { element, failure, note, placeholder } from '../dom.js';
import { Answer } from './answer.js';
import type { Cells } from './cells.js';
import { flowDiagram, nameOf } from './flow-diagram.js';
import { stoppable } from './jobs.js';
import { statusOf } from './status.js';
import { Table } from './table.js';

const TRIPLES = { form: 'construct', columns: ['subject', 'predicate', 'object'] } as const;

/** How a query's views feed each other, and below that the triples of the one that is clicked. */
export function viewsPanel(text: string, { flow, prefixes }: Outline, cells: Cells): HTMLElement {
  const triples = element('div', { className: 'triples' }, placeholder('Click a view to see its triples.'));
  let showing = new AbortController();

  function show(view: number): void {
    showing.abort();
    const replaced = (showing = new AbortController()).signal;
    stoppable(async (cancelled) => {
      const answer = new Answer({ text, view }, AbortSignal.any([cancelled, replaced]));
      const status = note('');
      const caption = element('p', { className: 'caption' }, element('b', {}, nameOf(flow[view], prefixes)), status);
      answer.addEventListener('change', () => (status.textContent = statusOf(answer, TRIPLES.form)));
      triples.replaceChildren(caption, new Table(answer, TRIPLES, cells).element);
      await answer.ended;
      if (answer.error) caption.after(failure(answer.error));
    });
  }

  return element('div', { className: 'views' }, flowDiagram(flow, prefixes, show), triples);
}
