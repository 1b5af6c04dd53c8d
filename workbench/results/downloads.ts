import { getDownload, type Outline } from '../api.js';
import { byId, element, failure } from '../dom.js';
import { menuItem } from '../menu.js';
import { stoppable } from './jobs.js';

/** Time for the browser to start reading the file. */
const KEPT_MILLISECONDS = 60_000;

/** A download runs the query again, so it is whole even where the table is not. */
export function downloadsMenu(text: string, { downloads }: Outline): Node[] {
  return downloads.map(({ name, extension }) => menuItem(name, `.${extension}`, () => download(text, extension)));
}

function download(text: string, extension: string): void {
  stoppable(async (signal) => {
    try {
      const href = URL.createObjectURL(await getDownload({ text }, extension, signal));
      element('a', { href, download: `results.${extension}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
    } catch (error) {
      if (!signal.aborted) byId('notices').append(failure(error));
    }
  });
}
