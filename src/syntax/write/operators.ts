/** Operators as SPARQL text, with only the brackets that their precedence calls for. */

export interface Written {
  readonly text: string;
  /** The higher, the tighter its outermost operator binds. */
  readonly level: number;
}

const COMPARISON = 2;
const UNARY = 5;
const PRIMARY = 6;

const INFIX_LEVELS = new Map(
  ['||', '&&', '= != < > <= >=', '+ -', '* /'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level]),
  ),
);

const PREFIXES = new Map([
  ['!', '!'],
  ['uplus', '+'],
  ['uminus', '-'],
]);

export function primary(text: string): Written {
  return { text, level: PRIMARY };
}

function atLeast(level: number, operand: Written): string {
  return operand.level >= level ? operand.text : `(${operand.text})`;
}

export function argumentList(args: readonly Written[], distinct = false): string {
  return `(${distinct ? 'DISTINCT ' : ''}${args.map(({ text }) => text).join(', ')})`;
}

/** @param name An operator, or a keyword in lower case. `in` and `notin` have the tested value first. */
export function operation(name: string, args: readonly Written[]): Written {
  const level = INFIX_LEVELS.get(name);
  if (level !== undefined) {
    const operands = args.map((arg, index) => atLeast(index === 0 && level !== COMPARISON ? level : level + 1, arg));
    return { text: operands.join(` ${name} `), level };
  }
  const prefix = PREFIXES.get(name);
  if (prefix !== undefined) {
    // A sign would become part of a number.
    const operand = /^[\d.+-]/.test(args[0].text) ? `(${args[0].text})` : atLeast(PRIMARY, args[0]);
    return { text: prefix + operand, level: UNARY };
  }
  if (name === 'in' || name === 'notin') {
    const text = `${atLeast(COMPARISON + 1, args[0])} ${name === 'in' ? 'IN' : 'NOT IN'} ${argumentList(args.slice(1))}`;
    return { text, level: COMPARISON };
  }
  return primary(name.toUpperCase() + argumentList(args));
}
