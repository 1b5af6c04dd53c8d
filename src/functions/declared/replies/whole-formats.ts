import type { Watch } from '../../../eval/expressions/regex/backtrack.js';
import type { Format, Selection } from './format.js';

/** The selectors of a format that takes a reply whole. A library runs them, and can't pause in one. */
export interface WholeSelection extends Selection {
  readonly language: 'xml' | 'json';
}

export async function loadWholeFormat(selection: WholeSelection, watch: Watch): Promise<Format> {
  if (selection.language === 'json') return (await import('./json.js')).jsonFormat(selection, watch);
  return (await import('./xml-document.js')).documentXmlFormat(selection, () => watch.check());
}
