/** A link holds its query in the fragment, which no server sees. Anyone can write one, so opening it runs nothing. */
import { element, note } from '../dom.js';

export function takeLinkedQuery(): string | undefined {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const query = parameters.get('query');
  if (query === null) return undefined;
  // Left there, it would replace the user's edits at the next reload.
  parameters.delete('query');
  history.replaceState(history.state, '', parameters.size > 0 ? `#${parameters}` : location.pathname);
  return query;
}

export function linkMenu(text: string): Node[] {
  const url = new URL(location.href);
  const parameters = new URLSearchParams(url.hash.slice(1));
  parameters.set('query', text);
  url.hash = parameters.toString();

  const field = element('input', { value: url.href, readOnly: true, ariaLabel: 'Link', onfocus: () => field.select() });
  const status = note('A link to this query.');
  // Only a secure page has a clipboard, and the browser may still refuse.
  navigator.clipboard?.writeText(url.href).then(
    () => (status.textContent = 'A link to this query is on the clipboard.'),
    () => undefined,
  );
  return [element('div', { className: 'link' }, field, status)];
}
