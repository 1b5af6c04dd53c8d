/** Velocity's syntax, as velocityjs parses it. Only its parser is used: its renderer cannot wait for a query. */
import { Helper, parse } from 'velocityjs';
import { messageOf, TercetError } from '../../terms/errors.js';

export interface Reference {
  readonly type: 'references';
  readonly id: string;
  /** `$!` prints nothing for a missing value. */
  readonly leader: '$' | '$!';
  readonly path?: readonly Step[];
}

export type Step =
  | { readonly type: 'property'; readonly id: string }
  | { readonly type: 'method'; readonly id: string; readonly args?: readonly Expression[] | false }
  | { readonly type: 'index'; readonly id: Expression };

export type Expression =
  | Reference
  | { readonly type: 'integer' | 'decimal'; readonly value: string | number }
  | { readonly type: 'bool'; readonly value: 'true' | 'false' | 'null' }
  | { readonly type: 'string'; readonly value: string; readonly isEval?: boolean }
  | { readonly type: 'array'; readonly isRange?: false; readonly value: readonly Expression[] }
  | { readonly type: 'array'; readonly isRange: true; readonly value: readonly (Reference | string | number)[] }
  | { readonly type: 'map'; readonly value?: Readonly<Record<string, Expression>> }
  | { readonly type: 'math'; readonly operator: string; readonly expression: readonly Expression[] };

export type Directive = { readonly pos?: { readonly first_line: number } } & (
  | Reference
  | { readonly type: 'set'; readonly equal: readonly [Reference, Expression] }
  | { readonly type: 'if' | 'elseif'; readonly condition: Expression }
  | { readonly type: 'foreach'; readonly to: string; readonly from: Expression }
  | { readonly type: 'macro'; readonly id: string; readonly args?: readonly Reference[] }
  | { readonly type: 'macro_call' | 'macro_body'; readonly id: string; readonly args?: readonly Expression[] }
  | { readonly type: 'sparql' | 'url' | 'more'; readonly args?: readonly Expression[] }
  | { readonly type: 'define'; readonly id: string }
  | { readonly type: 'raw' | 'comment'; readonly value: string }
  | { readonly type: 'else' | 'break' | 'noescape' }
);

/** A directive with all that stands before its `#end`. */
export type Block = [Directive, ...Node[]];
export type Node = string | Directive | Block;

export interface Template {
  readonly name: string;
  readonly nodes: readonly Node[];
}

/** A fault in a template, whose message says where. */
export class TemplateError extends TercetError {
  constructor(name: string, line: number | undefined, reason: string) {
    super('QUERY', `${name}${line ? `, line ${line}` : ''}: ${reason}`);
  }
}

const BLOCKS = { sparql: true, url: true, more: true };

/** The parser passes over a missing or spare `#end`, so a last directive is added to see where it comes to lie. */
const LAST = 'endOfTemplate';
const isLast = (node: Node | undefined): boolean => typeof node === 'object' && 'id' in node && node.id === LAST;

/** At least the starts of all blocks. */
const OPENINGS = /#\{?(?:if|foreach|macro|noescape|define|sparql|url|more|@)/g;

function holdsLast(node: Node | undefined): boolean {
  return Array.isArray(node) ? node.some(holdsLast) : isLast(node);
}

export function parseTemplate(name: string, text: string): Template {
  // Each block that stays open would double the parser's time.
  const ends = '#{end}'.repeat(text.match(OPENINGS)?.length ?? 0);
  let nodes: Node[];
  try {
    nodes = parse(`${text.replace(/\r\n?/g, '\n')}\n#${LAST}()${ends}`, BLOCKS) as unknown as Node[];
  } catch (error) {
    const line = Number(/line (\d+)/.exec(messageOf(error))?.[1]);
    throw new TemplateError(name, Math.min(line, text.split('\n').length), 'This is not valid Velocity.');
  }
  const open = nodes.at(-1);
  if (Array.isArray(open) && holdsLast(open))
    throw new TemplateError(name, open[0].pos?.first_line, `This #${open[0].type} has no #end.`);
  if (!isLast(nodes.pop())) throw new TemplateError(name, undefined, 'There is an #end that ends nothing.');
  const last = nodes.at(-1);
  if (typeof last === 'string') nodes[nodes.length - 1] = last.replace(/\n$/, '');
  return { name, nodes };
}

/** The parts of a string in double quotes. */
export function parseString(text: string): readonly Node[] {
  return text.includes('#') ? parseTemplate('A string', text).nodes : (parse(text) as unknown as Node[]);
}

export function spellReference(reference: Reference): string {
  return Helper.getRefText(reference as Parameters<typeof Helper.getRefText>[0]);
}
