/** Whole random queries and updates. */
import { graphs, links, type Vocabulary } from './data.js';
import { Expressions, nodeVariables } from './expressions.js';
import { Group } from './patterns.js';
import { mapStrings, removable, type Text, text } from './text.js';

const groupFor = (terms: Vocabulary) => new Group(terms, terms.dice.pick(terms.isLarge ? [0, 1, 1, 2] : [1, 2, 2, 3]));

function dataset({ dice }: Vocabulary, keyword: 'FROM' | 'USING'): Text {
  if (dice.chance(0.87)) return '';
  const clauses = [
    ...dice.repeat(dice.chance(0.1) ? 0 : 1, 3, () => `${keyword} ${dice.pick([...graphs, ':g1', ':missing'])}`),
    ...dice.some(graphs, 0.6).map((graph) => `${keyword} NAMED ${graph}`),
  ];
  return text`${clauses.map(removable)}`;
}

function template(terms: Vocabulary, { scope }: Group, { blanks = false, quads = false }): Text {
  const { dice } = terms;
  const variables = new Expressions(terms, [...scope]);
  const node = () =>
    dice.weighted(
      [6, () => variables.variable(nodeVariables)],
      [1, () => terms.iri()],
      [blanks ? 1 : 0, () => '_:new'],
    );
  const statements = dice.repeat(1, 3, () => {
    const predicate = dice.chance(0.1) ? variables.variable(['?p']) : dice.pick([...links, ':n']);
    const object = dice.weighted(
      [5, node],
      [3, () => variables.variable()],
      [0.5, () => `<<( ${node()} :p ${node()} )>>`],
    );
    const triple = `${node()} ${predicate} ${object} .`;
    return quads && dice.chance(0.3) ? `GRAPH ${dice.pick([...graphs, '?g', ':g3'])} { ${triple} }` : triple;
  });
  return text`{ ${statements.map(removable)} }`;
}

export function randomQuery(terms: Vocabulary): Text {
  const group = groupFor(terms);
  const from = dataset(terms, 'FROM');
  if (terms.dice.chance(0.88)) return group.select({ mayTie: true, dataset: from });
  const where = group.where();
  if (terms.dice.chance(0.4)) return text`ASK ${from} ${where}`;
  return text`CONSTRUCT ${template(terms, group, { blanks: !terms.isLarge })} ${from} WHERE ${where}`;
}

/** The same shape, which the engine may answer with the parse and the plan that it has. */
export function withOtherConstants(query: Text, terms: Vocabulary): Text {
  const { dice } = terms;
  const successors = new Map<string, string>();
  const successor = (old: string) => {
    if (old[0] === ':') return dice.chance(0.1) ? ':missing' : terms.iri();
    return old[0] === '"' ? dice.pick(['"a"', '"b"', '"ab"']) : `${dice.between(0, 3)}`;
  };
  return mapStrings(query, (part) =>
    part.replace(/(?<=^|[ (])(:n\d+|\d+|"[ab]+")(?=$|[ ),])/g, (old) => {
      if (!successors.has(old)) successors.set(old, dice.chance(0.7) ? successor(old) : old);
      return successors.get(old)!;
    }),
  );
}

function modify(terms: Vocabulary): Text {
  const { dice } = terms;
  const group = groupFor(terms);
  const where = group.where();
  const deletion = text`DELETE ${template(terms, group, { quads: true })}`;
  const insertion = text`INSERT ${template(terms, group, { quads: true, blanks: !terms.isLarge })}`;
  const templates = dice.pick([[deletion], [insertion], [deletion, insertion]]).map(removable);
  const withGraph = removable(dice.chance(0.2) ? `WITH ${dice.pick(graphs)}` : '');
  return text`${withGraph} ${templates} ${dataset(terms, 'USING')} WHERE ${where}`;
}

function operation(terms: Vocabulary): Text {
  const { dice } = terms;
  const somewhere = (triples: string) => (dice.chance(0.4) ? `GRAPH ${dice.pick(graphs)} { ${triples} }` : triples);
  const data = () => dice.repeat(1, 6, () => removable(somewhere(`${terms.triple(() => terms.iri())} .`)));
  const graph = () => dice.pick(['DEFAULT', ...graphs]);
  const target = () => dice.pick(['DEFAULT', 'NAMED', 'ALL', ...graphs.map((name) => `GRAPH ${name}`)]);
  return dice.weighted<Text>(
    [10, () => modify(terms)],
    [3, () => text`${dice.pick(['INSERT', 'DELETE'])} DATA { ${data()} }`],
    [1, () => `DELETE WHERE { ${somewhere(`?a ${dice.pick(links)} ?b .`)} ${somewhere('?b ?p ?c .')} }`],
    [1.5, () => `${dice.pick(['ADD', 'COPY', 'MOVE'])} SILENT ${graph()} TO ${graph()}`],
    [0.5, () => `${dice.pick(['CLEAR', 'DROP'])} SILENT ${target()}`],
  );
}

export function randomUpdate(terms: Vocabulary): Text {
  return text`${terms.dice.repeat(0, 2, () => removable(text`${operation(terms)} ;`))} ${operation(terms)}`;
}
