import type { Outline } from '../api.js';
import { counted, duration } from '../numbers.js';
import type { Answer } from './answer.js';

const NOUNS: Partial<Record<Outline['form'], string>> = {
  select: 'row',
  construct: 'triple',
  describe: 'triple',
  paths: 'path',
};

export function statusOf({ state, rows, milliseconds }: Answer, form: Outline['form']): string {
  const noun = NOUNS[form];
  const found = noun ? counted(rows.length, noun) : 'Done';
  const soFar = rows.length > 0 ? `, with ${found}` : '';
  switch (state) {
    case 'running':
      return `Running for ${Math.floor(milliseconds / 1000)} s${soFar}`;
    case 'complete':
      return `${found} in ${duration(milliseconds)}`;
    case 'cut short':
      return `The first ${found}. A download has them all.`;
    case 'cancelled':
      return `Cancelled after ${duration(milliseconds)}${soFar}`;
    case 'failed':
      return `Failed after ${duration(milliseconds)}${soFar}`;
  }
}
