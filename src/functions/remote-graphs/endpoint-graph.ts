import type { NamedNode } from '@rdfjs/types';
import type { Task } from '../../eval/batch.js';
import type { QuadSource } from '../../store/quad-source.js';
import type { PathPattern, Pattern } from '../../syntax/algebra.js';
import { isNullable, stepsOf } from '../../syntax/paths.js';
import { walk } from '../../syntax/traverse.js';
import type { Endpoint } from '../service/endpoint.js';
import { copyFragment, EVERYTHING, shapeOf, type Shape } from './copies.js';

/** A graph at an endpoint, and what one query reads of it. */
export class EndpointGraph {
  readonly name: NamedNode;
  readonly endpoint: Endpoint;
  /** How many parts of the query read it, each with requests of its own. */
  readers = 0;
  /** Why the query can't be answered without a copy, if that is known before it runs. */
  copyPurpose: string | undefined;
  /** All that the query reads of it, once that has been needed. It then answers in place of the endpoint. */
  copy: QuadSource | undefined;
  readonly #shapes: Shape[] = [];

  constructor(name: NamedNode, endpoint: Endpoint) {
    this.name = name;
    this.endpoint = endpoint;
  }

  /** Notes a part of the query. Without a pattern, it may read anything. */
  addReader(pattern?: Pattern): void {
    this.readers++;
    if (!pattern) return void this.#shapes.push(EVERYTHING);
    walk(pattern, (node) => {
      if (node.type === 'path') this.#shapes.push(...shapesOfPath(node));
      if (node.type !== 'bgp') return;
      for (const { subject, predicate, object } of node.triples)
        this.#shapes.push(shapeOf([subject, predicate, object]));
    });
  }

  *makeCopy(purpose: string): Task<QuadSource> {
    return (this.copy ??= yield* copyFragment(this.endpoint, this.#shapes, purpose));
  }
}

function shapesOfPath({ subject, path, object }: PathPattern): Shape[] {
  // A path of no steps joins every node of the graph to itself.
  const isOpen = subject.termType === 'Variable' && object.termType === 'Variable';
  if (isOpen && isNullable(path)) return [EVERYTHING];
  return stepsOf(path).map((step) => (step.type === 'link' ? [undefined, step.iri, undefined] : EVERYTHING));
}
