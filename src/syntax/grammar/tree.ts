/** Traqula's syntax tree, where our rules make it differ, and how its nodes are built. */
import type { IToken } from '@traqula/chevrotain';
import type { Localized, SourceLocation } from '@traqula/core';
import { AstFactory } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Span } from '../span.js';

export type DataValue = Tree.TermIri | Tree.TermLiteral | Tree.TermTriple | undefined;

/** VALUES. Rows are arrays, and are not yet checked against the variables. */
export interface DataBlock extends Localized {
  readonly type: 'pattern';
  readonly subType: 'values';
  readonly variables: readonly Tree.TermVariable[];
  readonly rows: readonly { readonly open: IToken; readonly values: readonly DataValue[] }[];
}

export function spanOfToken({ startOffset, image }: IToken): Span {
  return { start: startOffset, end: startOffset + image.length };
}

/** None for a node that the text only implies, such as the `rdf:first` of a collection. */
export function spanOf({ loc }: Localized): Span | undefined {
  return loc.sourceLocationType === 'source' ? { start: loc.start, end: loc.end } : undefined;
}

const NOWHERE: SourceLocation = { sourceLocationType: 'autoGenerate' };

/** Tracks places several times faster than its parent, which keeps what it needs to print the text again. */
export class TreeFactory extends AstFactory {
  override sourceLocation(...parts: (IToken | Localized | undefined)[]): SourceLocation {
    let start = -1;
    let end = -1;
    for (const part of parts) {
      if (part === undefined) continue;
      if ('image' in part) {
        if (start < 0) start = part.startOffset;
        end = part.startOffset + part.image.length;
      } else if (part.loc.sourceLocationType === 'source') {
        if (start < 0) start = part.loc.start;
        end = part.loc.end;
      }
    }
    return start < 0 ? NOWHERE : { sourceLocationType: 'source', start, end };
  }

  /** A subject that several triples share keeps its place in each. */
  override dematerialized<Node extends Localized>(node: Node): Node & { loc: never } {
    return node as Node & { loc: never };
  }
}
