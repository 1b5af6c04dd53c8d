import { expect, it } from 'vitest';
import { parse, parseView } from '../../src/syntax/parse.js';
import type { Query } from '../../src/syntax/request.js';
import { analyzeViews, dependenciesOf } from '../../src/views/analysis.js';

it('finds strata, dependencies and problems without a database', () => {
  const text = `ASK FROM <top> [ CONSTRUCT FROM <loop> WHERE { ?s ?p ?o } ]
    FROM <loop> [ CONSTRUCT { ?s ?p [] } FROM <stored> FROM <loop> { ?s ?p ?o MINUS { ?o ?p ?s } } ] {}`;
  const query = parse(text) as Query;
  const { strata, problems } = analyzeViews(query, (iri) =>
    iri === 'stored' ? parseView('CONSTRUCT WHERE { ?s ?p ?o }') : undefined,
  );
  const shown = [...strata].map(([view, { level, recursive }]) => [
    view.iri.value,
    level,
    recursive,
    dependenciesOf(view).map(({ iri }) => iri.value),
  ]);
  expect(shown).toEqual([
    ['stored', 1, false, []],
    ['loop', 2, true, ['stored', 'loop']],
    ['top', 3, false, ['loop']],
  ]);
  expect(problems.map(({ severity, span }) => [severity, text.slice(span?.start, span?.end)])).toEqual([
    ['error', '?o'],
    ['warning', '<loop>'],
  ]);
});
