import type { CustomFunction, Deadline, FunctionContext } from '../eval/expressions/custom.js';
import { Postponement } from '../eval/expressions/postponement.js';
import { TercetError } from '../terms/errors.js';
import { factory, type Term } from '../terms/factory.js';
import { Kind } from '../terms/kind.js';
import { booleanLiteral, integerLiteral, literalOfFacts } from '../terms/values.js';
import { aside, canWorkAside } from './aside.js';
import { inTimeIfHard } from './in-time.js';
import { fingerprintOf, similarityOf } from './match/keys.js';
import { compileQuery, type Query } from './match/query.js';
import { picture } from './picture.js';
import { number, readOrWarn, text } from './procedures/arguments.js';
import { checkSimilaritySettings } from './procedures/sachem.js';
import * as properties from './properties.js';
import { isHard } from './structure/hardness.js';
import { readStructure } from './structure/read.js';
import { excerpt, StructureError } from './structure/structure-error.js';
import type { Job, JobName, JobResult } from './thread.js';
import { prefixes } from './vocabulary.js';

/** The arguments of one call in a query, for one row. */
interface Call {
  readonly args: readonly Term[];
  readonly deadline: Deadline;
  /** Makes something of the structure at an index, or nothing if it is a bad one from a row. */
  read<Result>(index: number, make: (structure: string) => Result): Result | undefined;
  /** Like `read`, but keeps the result for as long as the rows have the same structure there. */
  keep<Result>(index: number, make: (structure: string) => Result): Result | undefined;
  /** Leaves the call, whose value a thread then finds. It returns only if that can't be. */
  handOver<Name extends JobName>(job: Job<Name>, toTerm: (result: JobResult<Name>) => Term | undefined): void;
}

/** A match that is not done after so many of its slices goes to a thread. */
const SLICES_HERE = 8;

const kept = new WeakMap<FunctionContext, { readonly structure: string; readonly result: unknown }[]>();

function define(
  name: string,
  counts: readonly number[],
  apply: (call: Call) => Term | undefined,
): [string, CustomFunction] {
  const [prefix, local] = name.split(':') as [keyof typeof prefixes, string];
  function evaluate(this: FunctionContext, ...args: Term[]): Term | undefined {
    if (!counts.includes(args.length))
      throw new TercetError(
        'USAGE',
        `it takes ${counts.join(' or ')} argument${counts.at(-1) === 1 ? '' : 's'}, not ${args.length}.`,
      );
    const read: Call['read'] = (index, make) =>
      readOrWarn(
        () => make(text(args[index], 'A structure')),
        this.isConstant(index),
        (message) => this.warn(`${name}: ${message}`),
      );
    const keep = <Result>(index: number, make: (structure: string) => Result): Result | undefined => {
      const last = kept.get(this) ?? kept.set(this, []).get(this)!;
      const structure = args[index].value;
      if (last[index]?.structure !== structure) last[index] = { structure, result: read(index, make) };
      return last[index].result as Result | undefined;
    };
    const handOver: Call['handOver'] = (job, toTerm) => {
      if (!canWorkAside()) return;
      this.postpone(async (signal) => {
        const result = await aside(job, signal);
        return result === undefined ? undefined : toTerm(result);
      });
    };
    // One row may take milliseconds, and the engine checks only every few hundred.
    this.check();
    return apply({ args, read, keep, handOver, deadline: this.deadline });
  }
  return [prefixes[prefix] + local, evaluate];
}

const double = (value: number): Term => literalOfFacts(Kind.Double, value);
/** The estimates are sums of figures with few decimals, and the rest is noise. */
const rounded = (value: number): Term => literalOfFacts(Kind.Decimal, Number(value.toFixed(6)));
const string = (value: string): Term => factory.literal(value);

/** OpenChemLib may take long over a structure that it has read, or fail on it, as for an isotope of no element. */
function guarded<Result>({ deadline }: Call, make: (structure: string) => Result): (structure: string) => Result {
  return (structure) => {
    try {
      return inTimeIfHard(deadline, structure, () => make(structure));
    } catch (error) {
      if (error instanceof TercetError || error instanceof Postponement) throw error;
      throw new StructureError(`OpenChemLib fails on ${excerpt(structure)}. Check its elements and isotopes.`);
    }
  };
}

function queryAt(index: number, call: Call): Query | undefined {
  return call.keep(index, (structure) => compileQuery(structure, { deadline: call.deadline }));
}

function property<Value>(
  name: string,
  of: (structure: string) => Value,
  toTerm: (value: Value) => Term,
): [string, CustomFunction] {
  return define(`chem:${name}`, [1], (call) =>
    call.keep(
      0,
      guarded(call, (structure) => toTerm(of(structure))),
    ),
  );
}

function similarity(call: Call): Term | undefined {
  const [a, b] = [0, 1].map((index) => call.keep(index, (structure) => fingerprintOf(readStructure(structure))));
  return a && b && double(similarityOf(a, b));
}

function canonicalSmiles(call: Call): Term | undefined {
  const here = guarded(call, (structure) => string(properties.canonicalSmiles(structure)));
  return call.keep(0, (structure) => {
    if (isHard(structure))
      call.handOver(['canonicalSmiles', structure], (smiles) => call.keep(0, () => string(smiles)));
    return here(structure);
  });
}

/** What a match calls now and then. It hands over one that goes on and on. */
function watching(call: Call, handOver: () => void): () => void {
  let slices = 0;
  return () => {
    call.deadline.check();
    if (++slices === SLICES_HERE) handOver();
  };
}

function contains(call: Call): Term | undefined {
  const query = queryAt(1, call);
  if (!query) return undefined;
  return call.read(0, (structure) => {
    const handOver = (): void => call.handOver(['contains', structure, call.args[1].value], booleanLiteral);
    if (query.some(({ confirms }) => confirms) && isHard(structure)) handOver();
    return booleanLiteral(properties.contains(structure, query, watching(call, handOver)));
  });
}

/** `(structure, highlight?)` or `(structure, width, height, highlight?)`. An empty highlight marks nothing. */
function svg(call: Call): Term | undefined {
  const { args } = call;
  const size = args.length > 2 ? { width: number(args[1], 'The width'), height: number(args[2], 'The height') } : {};
  const last = args.length - 1;
  const highlight = last % 2 === 1 && args[last].value !== '' ? queryAt(last, call) : undefined;
  return call.read(0, (structure) => {
    const handOver = (): void => call.handOver(['picture', structure, size, highlight && args[last].value], string);
    if (isHard(structure)) handOver();
    const options = { ...size, highlight, check: watching(call, handOver) };
    return guarded(call, () => string(picture(structure, options)))(structure);
  });
}

export const functions: Readonly<Record<string, CustomFunction>> = Object.fromEntries([
  define('chem:similarity', [2], similarity),
  define('sachem:similarity', [2, 3, 4], (call) => {
    checkSimilaritySettings({ similarityRadius: call.args[2], aromaticityMode: call.args[3] });
    return similarity(call);
  }),
  define('chem:contains', [2], contains),
  define('chem:svg', [1, 2, 3, 4], svg),
  define('chem:canonicalSmiles', [1], canonicalSmiles),
  property('formula', properties.formula, string),
  property('mass', properties.mass, rounded),
  property('monoisotopicMass', properties.monoisotopicMass, rounded),
  property('logP', properties.logP, rounded),
  property('polarSurfaceArea', properties.polarSurfaceArea, rounded),
  property('donors', properties.donors, integerLiteral),
  property('acceptors', properties.acceptors, integerLiteral),
]);
