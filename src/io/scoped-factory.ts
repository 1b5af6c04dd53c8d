import type { BlankNode, Quad } from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { randomLabel } from '../terms/factory.js';

/**
 * Makes the terms of one load. After the prefix, a label of the file's own starts with `_` or `x` and a made-up one with
 * `n`, so the two never meet, and every label can be written in every format.
 */
export class ScopedFactory extends DataFactory<Quad> {
  private made = 0;

  constructor(private readonly prefix: string = randomLabel()) {
    super();
  }

  override blankNode(label?: string): BlankNode {
    if (label === undefined) return super.blankNode(`${this.prefix}n${this.made++}`);
    if (/^[\w-]*$/.test(label)) return super.blankNode(`${this.prefix}_${label}`);
    const escaped = label.replace(/[^a-z0-9]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`);
    return super.blankNode(`${this.prefix}x${escaped}`);
  }
}
