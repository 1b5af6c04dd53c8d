import { factory } from '../../../terms/factory.js';
import { isNumericKind, Kind } from '../../../terms/kind.js';
import { isPlainNumberKind } from '../../../terms/values.js';
import { xsd } from '../../../terms/vocabulary.js';
import { parseDouble } from '../../../terms/xsd/numbers.js';
import type { Kernel } from './kernel.js';

function toFloating(target: typeof Kind.Float | typeof Kind.Double): Kernel {
  return ([source], out, count, exactly) => {
    for (let i = 0; i < count; i++) {
      const kind = source.kinds[i];
      let value: number | undefined;
      if (kind === Kind.String) value = parseDouble(source.text(i));
      else if (isNumericKind(kind) || kind === Kind.Boolean) value = source.values[i];
      if (value === undefined) exactly(i);
      else out.setComputed(i, target, target === Kind.Float ? Math.fround(value) : value);
    }
  };
}

const toInteger: Kernel = ([{ kinds, values }], out, count, exactly) => {
  for (let i = 0; i < count; i++) {
    const value = Math.trunc(values[i]) + 0;
    const exact = (isPlainNumberKind(kinds[i]) || kinds[i] === Kind.Boolean) && Number.isSafeInteger(value);
    if (exact) out.setComputed(i, Kind.Integer, value);
    else exactly(i);
  }
};

const toString: Kernel = ([source], out, count, exactly) => {
  for (let i = 0; i < count; i++) {
    const kind = source.kinds[i];
    if (kind === Kind.String) out.copy(i, source, i);
    else if (kind === Kind.Iri || kind === Kind.OtherLiteral) out.setTerm(i, factory.literal(source.text(i)));
    else exactly(i);
  }
};

/** By the datatype's IRI. */
export const castKernels: ReadonlyMap<string, Kernel> = new Map([
  [xsd.float.value, toFloating(Kind.Float)],
  [xsd.double.value, toFloating(Kind.Double)],
  [xsd.integer.value, toInteger],
  [xsd.string.value, toString],
]);
