import type { Bgp, Pattern } from '../../syntax/algebra.js';
import { addVariablesOfTerm, inScopeVariables, variablesOf } from '../../syntax/variables.js';
import type { Argument, CallProblem, CallSite } from './call-site.js';
import type { Group } from './group.js';

/**
 * The block that a call belongs in, when its triples are in several: the first that names a result, so that what
 * follows sees it, unless a BIND or OPTIONAL after that binds one of the later arguments.
 */
export function placeOf({ name, args, triples }: CallSite, group: Group, problems: CallProblem[]): Bgp {
  const blockOf = ({ source }: Argument): number => group.blockOf(source);
  const outputs = args.filter(({ mode }) => mode !== 'input');
  const first = Math.min(group.blockOf(triples[0]), ...outputs.map(blockOf));
  let place = first;
  for (const arg of [...args].sort((a, b) => blockOf(a) - blockOf(b))) {
    const block = blockOf(arg);
    if (block > place && between(group, place, block).some((step) => isIn(arg, boundBy(step)))) place = block;
  }
  for (const output of outputs) {
    const block = blockOf(output);
    if (block < place && between(group, block, place).some((step) => isIn(output, readBy(step)))) {
      const message = `${name} can't run: ${output.label} is used before all of its arguments are bound. Move its triples together.`;
      problems.push({ message, span: output.span });
    }
  }
  return group.blocks[place].bgp;
}

/** The operators that come after one block and before a later one. */
function between({ blocks }: Group, earlier: number, later: number): Pattern[] {
  return blocks[earlier].above.filter((step) => !blocks[later].above.includes(step));
}

function boundBy(step: Pattern): ReadonlySet<string> {
  if (step.type === 'extend') return new Set([step.variable]);
  return step.type === 'leftJoin' ? inScopeVariables(step.right) : new Set();
}

function readBy(step: Pattern): ReadonlySet<string> {
  if (step.type === 'extend') return variablesOf(step.expression);
  if (step.type === 'filter') return variablesOf(step.condition);
  return 'right' in step ? variablesOf(step.right) : new Set();
}

function isIn({ term }: Argument, variables: ReadonlySet<string>): boolean {
  const own = new Set<string>();
  addVariablesOfTerm(term, own);
  return [...own].some((name) => variables.has(name));
}
