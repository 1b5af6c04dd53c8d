import { shortened } from '../../common/wording.js';
import { TercetError } from '../../terms/errors.js';

export type StructureFormat = 'SMILES' | 'SMARTS' | 'molfile';

/** A structure's text is bad. The place is within that text, so it is no `line` of the query. */
export class StructureError extends TercetError {
  /** For a molfile, the line at fault, counted from 1. */
  readonly molfileLine: number | undefined;

  constructor(message: string, molfileLine?: number) {
    super('QUERY', message);
    this.molfileLine = molfileLine;
  }
}

/** Some of a user's text, short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(shortened(text, 60));
}
