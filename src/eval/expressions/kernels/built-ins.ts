import type { BuiltIn } from '../../../syntax/expression.js';
import { truthOfFacts } from '../../../terms/compare.js';
import { isLiteralKind, isNumericKind, Kind } from '../../../terms/kind.js';
import { arithmetic, numericFunction } from './arithmetic.js';
import { comparison, EQUAL, GREATER, LESS, membership, UNLIKE, UNORDERED } from './comparison.js';
import { datatype } from './datatypes.js';
import { dateField } from './dates.js';
import type { Kernel } from './kernel.js';
import { language } from './languages.js';
import { stringLength } from './strings.js';

function kindTest(test: (kind: number) => boolean): Kernel {
  const answers = Uint8Array.from({ length: Kind.TripleTerm + 1 }, (_, kind) => Number(test(kind)));
  return ([{ kinds }], out, count) => {
    for (let i = 0; i < count; i++) {
      out.setComputed(i, kinds[i] === Kind.None ? Kind.None : Kind.Boolean, answers[kinds[i]]);
    }
  };
}

const negation: Kernel = ([{ kinds, values }], out, count) => {
  for (let i = 0; i < count; i++) {
    const truth = truthOfFacts(kinds[i], values[i]);
    out.setTruth(i, truth === undefined ? undefined : !truth);
  }
};

const isBound: Kernel = ([{ kinds }], out, count) => {
  for (let i = 0; i < count; i++) out.setTruth(i, kinds[i] !== Kind.None);
};

/** Kernels that mostly cost less than finding their result in a memo would. */
export const cheapKernels: Partial<Record<BuiltIn, Kernel>> = {
  '!': negation,
  bound: isBound,
  '=': comparison(EQUAL),
  '!=': comparison(LESS | GREATER | UNORDERED | UNLIKE),
  '<': comparison(LESS),
  '<=': comparison(LESS | EQUAL),
  '>': comparison(GREATER),
  '>=': comparison(GREATER | EQUAL),
  '+': arithmetic('+'),
  '-': arithmetic('-'),
  '*': arithmetic('*'),
  uplus: numericFunction('uplus'),
  uminus: numericFunction('uminus'),
  abs: numericFunction('abs'),
  ceil: numericFunction('ceil'),
  floor: numericFunction('floor'),
  round: numericFunction('round'),
  isiri: kindTest((kind) => kind === Kind.Iri),
  isblank: kindTest((kind) => kind === Kind.BlankNode),
  isliteral: kindTest(isLiteralKind),
  isnumeric: kindTest(isNumericKind),
  istriple: kindTest((kind) => kind === Kind.TripleTerm),
  haslang: kindTest((kind) => kind === Kind.LanguageString),
  lang: language,
  strlen: stringLength,
};

export const costlyKernels: Partial<Record<BuiltIn, Kernel>> = {
  '/': arithmetic('/'),
  datatype,
  in: membership,
  year: dateField('year'),
  month: dateField('month'),
  day: dateField('day'),
  hours: dateField('hours'),
  minutes: dateField('minutes'),
};
