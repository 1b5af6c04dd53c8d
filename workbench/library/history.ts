import { element, placeholder } from '../dom.js';
import { menuItem } from '../menu.js';
import { keep, recall } from '../storage.js';

const MAX_ENTRIES = 50;
/** A browser keeps about five million for a site. */
const MAX_CHARACTERS = 1_000_000;

export function remember(text: string): void {
  if (text.trim() === '' || text.length > MAX_CHARACTERS) return;
  const entries = [{ text, time: Date.now() }, ...(recall('history') ?? []).filter((entry) => entry.text !== text)];
  let room = MAX_CHARACTERS;
  keep(
    'history',
    entries.slice(0, MAX_ENTRIES).filter((entry) => (room -= entry.text.length) >= 0),
  );
}

export function historyMenu(choose: (text: string) => void): Node[] {
  const entries = recall('history') ?? [];
  if (entries.length === 0) return [placeholder('The queries that you run are kept here.')];
  return [
    ...entries.map(({ text, time }) => menuItem(element('code', {}, gist(text)), when(time), () => choose(text))),
    element('hr'),
    menuItem('Clear the history', '', () => keep('history', [])),
  ];
}

function gist(text: string): string {
  return text
    .replace(/^[ \t]*(PREFIX|BASE)\b[^>\n]*>/gim, '')
    .replace(/\s+/g, ' ')
    .slice(0, 200);
}

function when(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, isToday ? { timeStyle: 'short' } : { month: 'short', day: 'numeric' });
}
