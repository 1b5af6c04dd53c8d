import type { Routine } from '../../eval/routine.js';
import type { Call, PatternTerm, TriplePattern } from '../../syntax/algebra.js';

const relay: Routine = {
  name: 'a result of a call',
  unmetNeed: ([isBound]) => (isBound ? undefined : 'the call is out of its reach'),
  reads: (index) => index === 0,
  alwaysBinds: () => true,
  estimate: () => ({ rows: 1, cost: 1 }),
  run({ length, columns: [values] }) {
    return [{ length, columns: [undefined, values, Uint32Array.from({ length }, (_, input) => input)] }];
  },
};

/** Stands for a triple that reads a result from a nested group, as `OPTIONAL { ?r ex:score ?s }` does. */
export function relayed(result: PatternTerm, { object, spans }: TriplePattern): Call {
  return { type: 'call', callee: relay, args: [result, object], span: spans?.[1] };
}
