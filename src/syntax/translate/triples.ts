/** Writes out the abbreviations of triples: lists of properties, collections, reified triples and annotations. */
import type { BlankNode, Variable } from '@rdfjs/types';
import type { Localized } from '@traqula/core';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { rdf } from '../../terms/vocabulary.js';
import type { PatternTerm, TriplePattern } from '../algebra.js';
import { tripleTerm } from '../build.js';
import { spanOf } from '../grammar/tree.js';
import type { Span } from '../span.js';
import { isOpenSkolem, type SkolemSink } from './skolem.js';
import { constant } from './terms.js';
import type { Translation } from './translation.js';

/** A subject or an object. */
export interface End {
  readonly term: PatternTerm;
  readonly span?: Span;
}

/** How patterns, templates and data differ. */
export interface TripleTarget {
  variable(node: Tree.TermVariable): Variable;
  /** @param place The node, or the abbreviation that implies it. */
  blankNode(label: string, place: Localized): Variable | BlankNode;
  /** Without it, a Skolem term must be constant. */
  readonly skolem?: SkolemSink;
  triple(triple: TriplePattern): void;
  /** The grammar allows paths only in patterns. */
  path?(subject: End, path: Tree.PathPure, object: End): void;
}

export class TripleExpander {
  constructor(
    private readonly translation: Translation,
    private readonly target: TripleTarget,
  ) {}

  block(items: Tree.BasicGraphPattern): void {
    for (const item of items) {
      if (item.type === 'triple') this.triple(item, item);
      else this.end(item, item);
    }
  }

  term(node: Tree.Term, within: Localized): PatternTerm {
    switch (node.subType) {
      case 'variable':
        return this.target.variable(node);
      case 'blankNode':
        return this.target.blankNode(node.label, node.loc.sourceLocationType === 'source' ? node : within);
      case 'triple':
        return tripleTerm(this.term(node.subject, node), this.term(node.predicate, node), this.term(node.object, node));
      default:
        return this.target.skolem && isOpenSkolem(node) ? this.target.skolem(node) : constant(node, this.translation);
    }
  }

  private triple(node: Tree.TripleNesting, within: Localized): void {
    const subject = this.end(node.subject, within);
    if (node.predicate.type === 'path') {
      this.target.path?.(subject, node.predicate, this.end(node.object, within));
      return;
    }
    const predicate = this.term(node.predicate, within);
    const object = this.identifier(node.object, within);
    const spans = [subject.span, spanOf(node.predicate), object.span];
    this.target.triple({ subject: subject.term, predicate, object: object.term, spans });
    if (node.object.type === 'tripleCollection') this.contents(node.object, object);

    // A block that follows a reifier describes that reifier, and any other block a new one.
    let reifier: Tree.Term | undefined;
    for (const annotation of node.annotations ?? []) {
      const described = 'val' in annotation ? annotation.val : annotation.identifier;
      if (described !== reifier) {
        this.reifies(this.identifier(described, annotation), subject.term, predicate, object.term);
      }
      reifier = described;
      if ('triples' in annotation) for (const triple of annotation.triples) this.triple(triple, annotation);
    }
  }

  private end(node: Tree.GraphNode, within: Localized): End {
    const end = this.identifier(node, within);
    if (node.type === 'tripleCollection') this.contents(node, end);
    return end;
  }

  private identifier(node: Tree.GraphNode, within: Localized): End {
    const term = node.type === 'term' ? this.term(node, within) : this.term(node.identifier, node);
    // A node that an abbreviation implies stands where the abbreviation does.
    return { term, span: spanOf(node) ?? spanOf(within) };
  }

  private contents(node: Tree.TripleCollection, identifier: End): void {
    if (node.subType !== 'reifiedTriple') {
      for (const triple of node.triples) this.triple(triple, node);
      return;
    }
    const [{ subject, predicate, object }] = node.triples;
    const verb = this.term(predicate as Tree.Term, node);
    this.reifies(identifier, this.end(subject, node).term, verb, this.end(object, node).term);
  }

  private reifies(reifier: End, subject: PatternTerm, predicate: PatternTerm, object: PatternTerm): void {
    const reified = tripleTerm(subject, predicate, object);
    this.target.triple({ subject: reifier.term, predicate: rdf.reifies, object: reified, spans: [reifier.span] });
  }
}
