import type { Name, Vocabulary } from '../api.js';
import { element, note } from '../dom.js';
import { counted, grouped } from '../numbers.js';
import { linkTo, shortName } from '../terms.js';

const FIRST_NAMES = 10;

/** What the details pane shows until a resource is chosen. */
export function overview({ size, writable, classes, properties, graphs, prefixes }: Vocabulary): HTMLElement {
  const item = ({ iri, note: label, uses }: Name): HTMLElement =>
    element(
      'div',
      { role: 'listitem' },
      linkTo(iri, shortName(iri, prefixes)),
      ' ',
      note(uses ? grouped(uses) : (label ?? '')),
    );

  function section(title: string, unsorted: readonly Name[]): HTMLElement | false {
    const names = unsorted.toSorted((a, b) => (b.uses ?? 0) - (a.uses ?? 0));
    const rest = names.slice(FIRST_NAMES);
    const more = element('button', { className: 'more' }, `${grouped(rest.length)} more`);
    more.onclick = () => more.replaceWith(...rest.map(item));
    const first = names.slice(0, FIRST_NAMES).map(item);
    const heading = element('h3', {}, `${title} `, element('span', { className: 'count' }, grouped(names.length)));
    const list = element('div', { className: 'values', role: 'list' }, ...first, rest.length > 0 && more);
    return names.length > 0 && element('section', {}, heading, list);
  }

  const title = element('h2', { className: 'name' }, counted(size, 'triple'));
  const access = note(`${writable ? 'Writable' : 'Read-only'}. Click a resource anywhere to see it here.`);
  return element(
    'article',
    { className: 'page' },
    element('header', {}, title, access),
    section('Classes', classes),
    section('Properties', properties),
    section('Graphs', graphs),
  );
}
