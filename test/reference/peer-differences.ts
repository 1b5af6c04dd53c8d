/** The requests that Oxigraph 0.5 is not asked, and why. Sections are those of SPARQL 1.1 Query. */
import type { Pattern } from '../../src/syntax/algebra.js';
import type { Expression } from '../../src/syntax/expression.js';
import type { Query, Update } from '../../src/syntax/request.js';
import { patternsOf, walk } from '../../src/syntax/traverse.js';
import { variablesOf } from '../../src/syntax/variables.js';

type Node = Pattern | Expression;

interface Case {
  /** As the generator writes it. */
  readonly text: string;
  readonly nodes: readonly Node[];
}

function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

const contains = (root: Node, ...types: Node['type'][]) => nodesOf(root).some(({ type }) => types.includes(type));

/** Whether values may be of types that `<` doesn't compare. */
const mixesTypes = (text: string) => /:[vkt] |\?p|!\(?\^?:|"|true|false|STR|TRIPLE|[*?]\)/.test(text);

const differences: Record<string, (request: Case) => boolean> = {
  // Oxigraph departs from the standard.
  'an alternative path loses duplicates (18.4)': ({ text }) => /[^|]\|[^|]/.test(text),
  'graphs in FROM are not merged into a set (13.2)': ({ text }) => /(FROM|USING) :.* \1 :/.test(text),
  'GRAPH is applied to the triple patterns, not to the group (18.6)': ({ nodes }) =>
    nodes.some(
      (node) =>
        node.type === 'graph' &&
        (contains(node.input, 'project', 'values', 'graph', 'minus') || variablesOf(node.input).has('g')),
    ),
  'an update inserts for one solution before it deletes for the next (Update, 3.1.3)': ({ text }) =>
    /DELETE \{[^;]*INSERT \{/.test(text),
  'NOT IN () of an unbound variable is an error (17.4.1.10)': ({ text }) => text.includes('IN ()'),
  'COUNT of an error is unbound (18.5.1.2)': ({ text }) => /COUNT\((DISTINCT )?(?!DISTINCT|\*|\?\w+\))/.test(text),
  'a group without keys gives no row if the optimiser sees that it is empty (18.5.1)': ({ text, nodes }) =>
    /BOUND|true|false|EXISTS/.test(text) && nodes.some((node) => node.type === 'group' && node.keys.length === 0),
  'a variable that GROUP BY renames stays in scope (18.2.4.1)': ({ text }) =>
    /AS (\?\w+)\).*GROUP BY.*\(\1 AS/.test(text),
  'a product past 64 bits is an error, and so is zero times or over a fraction (17.3)': ({ text }) =>
    / [*/] [?(\d"-]/.test(text),
  'a group that starts with MINUS has no solution (18.5)': ({ text }) => text.includes('{ MINUS'),
  "EXISTS sees a subquery's private variables (18.2.1)": ({ text }) =>
    text.includes('EXISTS') && /\{ SELECT/.test(text),
  'COUNT(DISTINCT *) sees blank nodes and the steps of paths (18.3)': ({ text }) =>
    text.includes('DISTINCT *)') && /\[\]|\/[(:!]/.test(text),
  'a filter in a nested group sees the left side of OPTIONAL (18.2.2.6)': ({ text }) =>
    /OPTIONAL \{ \{.*FILTER/.test(text),
  'a path of length zero needs its end to be in the graph (18.4)': ({ text }) =>
    /[*?]\)/.test(text) && /:(missing|n\d)/.test(text),

  // The standard leaves room.
  'a negated set joins two nodes once, however many arcs do (18.4)': ({ text }) => /!\(?\^?:/.test(text),
  'MAX of an unbound value is unbound (18.5.1.6)': ({ text }) =>
    text.includes('MAX(') && /UNDEF|OPTIONAL|UNION/.test(text),
  '< and its kin compare any term with itself, and fail on NaN and booleans (17.3.1)': ({ text }) =>
    / [<>]= /.test(text) || (/ [<>] /.test(text) && mixesTypes(text)),
  'values that < does not compare are in another order (15.1)': ({ text }) =>
    /ORDER BY|MIN\(|MAX\(/.test(text) && mixesTypes(text),
};

/** The reason to leave a request out, if there is one. */
export function knownToDiffer(request: Query | Update, text: string): string | undefined {
  const nodes = patternsOf(request).flatMap(nodesOf);
  return Object.keys(differences).find((reason) => differences[reason]({ text, nodes }));
}
