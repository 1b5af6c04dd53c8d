import type { TriplePattern } from '../../syntax/algebra.js';
import { closest } from '../../syntax/spelling.js';
import type { CallProblem } from './call-site.js';
import type { Procedure } from './definitions.js';
import type { Group } from './group.js';
import { abbreviate, memberIri, type Library } from './library.js';

/** Reads the two nodes of a procedure's call, which list its results and its parameters. */
export class NodeReader {
  readonly name: string;
  /** The call's own triple, and those that have been read. */
  readonly triples: TriplePattern[];
  /** The variables of the nodes that have been read. */
  readonly nodes: string[] = [];

  constructor(
    private readonly procedure: Procedure,
    private readonly call: TriplePattern,
    private readonly group: Group,
    private readonly prefixes: Library['prefixes'],
    private readonly problems: CallProblem[],
  ) {
    this.name = abbreviate(procedure.iri, prefixes);
    this.triples = [call];
  }

  /** A parameter or a result, as the query's author would write it. */
  readonly spell = (key: string): string => abbreviate(memberIri(this.procedure, key), this.prefixes);

  keyOf({ predicate }: TriplePattern, keys: readonly string[]): string | undefined {
    return keys.find((key) => predicate.termType === 'NamedNode' && predicate.value === memberIri(this.procedure, key));
  }

  /** The triples that describe one node, by the key that each names. */
  describe(end: 'subject' | 'object', noun: string, keys: readonly string[]): Map<string, TriplePattern> {
    const { call, name, problems, spell } = this;
    const node = call[end];
    const found = new Map<string, TriplePattern>();
    if (node.termType !== 'Variable') {
      const example = keys.length > 0 ? `[ ${spell(keys[0])} … ]` : '[]';
      const message = `The ${end} of ${name} must be a node that lists its ${noun}s, as in ${example}.`;
      problems.push({ message, span: call.spans?.[end === 'subject' ? 0 : 2] ?? call.spans?.[1] });
      return found;
    }
    this.nodes.push(node.value);
    for (const triple of this.group.about(node)) {
      if (triple === call) continue;
      this.triples.push(triple);
      const span = triple.spans?.[1];
      const key = this.keyOf(triple, keys);
      if (key === undefined) problems.push({ ...this.unknown(triple, noun, keys), span });
      else if (found.has(key)) problems.push({ message: `The ${noun} ${spell(key)} of ${name} is repeated.`, span });
      else found.set(key, triple);
    }
    return found;
  }

  private unknown({ predicate }: TriplePattern, noun: string, keys: readonly string[]): Omit<CallProblem, 'span'> {
    const { name, spell } = this;
    if (predicate.termType !== 'NamedNode') return { message: `A variable can't name a ${noun} of ${name}.` };
    const unknown = `${name} has no ${noun} ${abbreviate(predicate.value, this.prefixes)}.`;
    const local = predicate.value.replace(/^.*[#/:]/, '');
    const near = keys.includes(local) ? local : closest(local, keys);
    if (near !== undefined) return { message: `${unknown} Did you mean ${spell(near)}?`, suggestion: spell(near) };
    return { message: `${unknown} It has ${keys.map(spell).join(', ') || 'none'}.` };
  }
}
