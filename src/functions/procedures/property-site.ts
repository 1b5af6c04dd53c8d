/** Reads `subject function object`, where either end may be a list of arguments. */
import type { PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { isIri, listAt } from '../../syntax/lists.js';
import { rdf } from '../../terms/vocabulary.js';
import { isRecord, type Argument, type CallProblem, type CallSite, type TriplesAbout } from './call-site.js';
import type { ArgumentMode, ArgumentShape, PropertyFunction, Side } from './definitions.js';
import { abbreviate, type Library } from './library.js';

/** A function that says nothing of its costs may expect its arguments, so each that is missing counts for very much. */
const COST_OF_UNBOUND = 1e9;

interface End {
  readonly isList: boolean;
  readonly args: readonly Argument[];
  readonly cells: readonly TriplePattern[];
}

/** @param isShared Whether a node is also matched against the data, so that a list that starts there is a stored one. */
export function propertySite(
  definition: PropertyFunction,
  call: TriplePattern,
  about: TriplesAbout,
  isShared: (node: PatternTerm) => boolean,
  { prefixes }: Library,
  problems: CallProblem[],
): CallSite {
  const name = abbreviate(call.predicate.termType === 'NamedNode' ? call.predicate.value : definition.iri, prefixes);

  function read(end: 'subject' | 'object'): End {
    const shape = definition[end];
    const term = call[end];
    const span = call.spans?.[end === 'subject' ? 0 : 2];
    const isTerm = isShared(term) || (isIri(term, rdf.nil) && typeof shape !== 'object');
    const list = isTerm ? undefined : listAt(term, about);
    const modes = modesOf(shape, list?.members.length);
    if (!modes)
      problems.push({ message: `The ${end} of ${name} must be ${wanted(shape)}.`, span: span ?? call.spans?.[1] });
    const args = (list?.members ?? [term]).map((member, i): Argument => {
      const label = list ? `argument ${i + 1} of its ${end}` : `its ${end}`;
      return { term: member, mode: modes?.[i] ?? 'either', label, source: call, span };
    });
    return { isList: list !== undefined, args, cells: list?.cells ?? [] };
  }

  const [subject, object] = [read('subject'), read('object')];
  const args = [...subject.args, ...object.args];
  const split = subject.args.length;
  const sides = <Value>(values: readonly Value[]): [Side<Value>, Side<Value>] => [
    subject.isList ? values.slice(0, split) : values[0],
    object.isList ? values.slice(split) : values[split],
  ];

  return {
    ...{ name, args, triples: [call, ...subject.cells, ...object.cells], nodes: [], isSet: false },
    needs: (bound) => definition.needs?.(...sides(bound)),
    estimate(bound) {
      const missing = args.filter(({ mode }, i) => mode !== 'output' && !bound[i]).length;
      return definition.estimate?.(...sides(bound)) ?? { rows: 4, cost: 100 + missing * COST_OF_UNBOUND };
    },
    invoke: (values, context) => definition.call(...sides(values), context),
    cells(row) {
      if (!isRecord(row)) throw new Error('each of its rows must be an object, as in { subject, object }');
      for (const key in row)
        if (key !== 'subject' && key !== 'object')
          throw new Error(`it gave "${key}", which is neither "subject" nor "object"`);
      return [...cellsOf(row.subject, subject, 'subject'), ...cellsOf(row.object, object, 'object')];
    },
  };
}

function cellsOf(value: unknown, { isList, args }: End, end: string): readonly unknown[] {
  if (!isList) return [value];
  if (value === undefined) return args.map(() => undefined);
  if (Array.isArray(value) && value.length === args.length) return value;
  throw new Error(`the ${end} of each of its rows must be an array of ${args.length}, as the query's list is`);
}

/** Undefined if the shape does not allow a list of this length, or a term where there is no length. */
function modesOf(shape: ArgumentShape | undefined, length: number | undefined): readonly ArgumentMode[] | undefined {
  if (shape === undefined) return new Array<ArgumentMode>(length ?? 1).fill('either');
  if (typeof shape === 'string') return length === undefined ? [shape] : undefined;
  if (length === undefined) return undefined;
  if ('each' in shape) return new Array<ArgumentMode>(length).fill(shape.each);
  return shape.length === length ? shape : undefined;
}

function wanted(shape: ArgumentShape | undefined): string {
  if (typeof shape !== 'object') return 'one term, and not a list';
  return 'each' in shape ? 'a list of arguments, in brackets' : `a list of ${shape.length} arguments, in brackets`;
}
