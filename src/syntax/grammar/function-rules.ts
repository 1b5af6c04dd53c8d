/** Replaces Traqula's rule for each built-in function with a table, which can say how many arguments one takes. */
import { createToken, type ParserRule } from '@traqula/core';
import { gram as sparql11 } from '@traqula/rules-sparql-1-1';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { rowNumber } from '../extensions/calls.js';

/** The scanner gives it for every name in `arities`. */
export const functionName = createToken({ name: 'BuiltInFunction' });

const SIGNATURES: readonly (readonly [least: number, most: number, names: string])[] = [
  [0, 0, 'RAND NOW UUID STRUUID'],
  [0, 1, 'BNODE'],
  [0, Infinity, 'CONCAT COALESCE'],
  [1, 1, 'BOUND ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC ISTRIPLE STR LANG LANGDIR HASLANG HASLANGDIR DATATYPE IRI URI'],
  [1, 1, 'STRLEN UCASE LCASE ENCODE_FOR_URI ABS ROUND CEIL FLOOR YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ'],
  [1, 1, 'MD5 SHA1 SHA256 SHA384 SHA512 SUBJECT PREDICATE OBJECT'],
  [2, 2, 'SAMETERM STRDT STRLANG STRSTARTS STRENDS CONTAINS STRBEFORE STRAFTER LANGMATCHES'],
  [2, 3, 'SUBSTR REGEX'],
  [3, 3, 'IF STRLANGDIR TRIPLE STRSUBST STR_SUBST'],
  [3, 4, 'REPLACE'],
];

export const arities: ReadonlyMap<string, { readonly least: number; readonly most: number }> = new Map(
  SIGNATURES.flatMap(([least, most, names]) => names.split(' ').map((name) => [name, { least, most }])),
);

/** The translation checks the arguments. */
const builtInCall: Tree.SparqlGrammarRule<'builtInCall', unknown> = {
  name: 'builtInCall',
  impl: ($) => (context) => {
    const call = (): unknown => {
      const name = $.CONSUME(functionName);
      const args = $.SUBRULE(sparql11.expressionList);
      return $.ACTION(() =>
        context.astFactory.expressionOperation(name.image, args.val, context.astFactory.sourceLocation(name, args)),
      );
    };
    return $.OR([
      { ALT: call },
      { ALT: () => $.SUBRULE(sparql11.aggregate) },
      { ALT: () => $.SUBRULE(sparql11.existsFunc) },
      { ALT: () => $.SUBRULE(sparql11.notExistsFunc) },
      { ALT: () => $.SUBRULE(rowNumber) },
    ]);
  },
};

export const functionRules: ParserRule<Tree.SparqlContext>[] = [builtInCall];
