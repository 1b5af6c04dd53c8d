import type { BlankNode, Literal, Quad } from '@rdfjs/types';
import { factory, type Term } from '../../terms/factory.js';

export type TermRow = (Term | undefined)[];

/** A label means one node only within its document, so the reader's caller decides which. */
export type BlankNodeMaker = (label: string) => BlankNode;

export interface ResultParser {
  /** Takes text that is cut anywhere, and gives the rows that it completes. */
  write(text: string): TermRow[];
  /** Throws unless the document is whole. */
  end(): void;
}

export function literalOf(value: string, datatype?: string, language?: string, direction?: string): Literal {
  if (!language) return factory.literal(value, datatype ? factory.namedNode(datatype) : undefined);
  if (!/^[a-z]+(-[a-z\d]+)*$/i.test(language)) throw new Error(`${JSON.stringify(language)} is not a language tag`);
  if (!direction) return factory.literal(value, language.toLowerCase());
  if (direction !== 'ltr' && direction !== 'rtl') throw new Error(`${JSON.stringify(direction)} is not a direction`);
  return factory.literal(value, { language: language.toLowerCase(), direction });
}

export function tripleOf([subject, predicate, object]: TermRow): Quad {
  const hasSubject = subject?.termType === 'NamedNode' || subject?.termType === 'BlankNode';
  if (!hasSubject || predicate?.termType !== 'NamedNode' || !object) throw new Error('a triple term is not a triple');
  return factory.quad(subject, predicate, object);
}
