import { describe, expect, it } from 'vitest';
import { chem } from '../../src/chem/plugin.js';
import { EX, send, served } from './support.js';

const DATA = `
  :ann a :Person ; :knows :bob ; rdfs:label "=1+1" . :bob :knows :cy .
  :Robot a owl:Class ; rdfs:label "robot"@en, "Roboter"@de . GRAPH :extra { :cy :likes :ann }`;

const post = (url: string, route: string, body: unknown, headers = {}) =>
  send(url, `/api/${route}`, {
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

/** The messages of a run, with its rows as local names. */
async function run(url: string, text: string, view?: number) {
  const lines = (await post(url, 'run', { text, view })).text.trimEnd().split('\n');
  const messages = lines.map((line) => JSON.parse(line));
  const name = (term) => (term?.type === 'triple' ? name(term.value.predicate) : term?.value.replace(EX, ''));
  const rows = messages.flatMap(({ rows = [] }) => rows.map((row) => row.map(name).join(' ')));
  return { ...Object.assign({}, ...messages), rows: rows.sort() };
}

describe('running the text of the editor', () => {
  it('answers each form of query, and a path with its own prefixes', async () => {
    const { url } = await served(DATA);
    expect(await run(url, 'SELECT ?constructor ?x { ?x :knows :cy }')).toEqual({
      rows: [' bob'],
      milliseconds: expect.any(Number),
    });
    expect((await run(url, 'CONSTRUCT WHERE { ?x :knows ?y }')).rows).toEqual(['ann knows bob', 'bob knows cy']);
    expect((await run(url, 'ASK { :cy :knows [] }')).boolean).toBe(false);
    expect((await run(url, `# Friends\nPREFIX e: <${EX}>\ne:Person/e:knows/*/e:knows`)).rows).toEqual([
      'ann knows bob knows',
    ]);
  });

  it('passes on warnings, and errors with their places', async () => {
    const { url } = await served(DATA);
    expect((await run(url, '\nDEFINE sql:x "y" ASK {}')).warning).toMatchObject({
      line: 2,
      message: expect.stringContaining('ignored'),
    });
    expect((await run(url, 'SELECT *\n{ ?x }')).error).toMatchObject({ code: 'SYNTAX', line: 2, column: 6 });
    expect((await run(url, '# Nothing')).error.message).toBe('The text holds no query.');
  });

  it('ends with the error when the time runs out', async () => {
    const { url } = await served(DATA, { timeout: 100 });
    const joins = [...'abcdefghijklmn'].map((name) => `?${name}1 ?${name}2 ?${name}3`);
    const slow = `ASK { ${joins.join(' . ')} FILTER(CONCAT(${[...'abcdefghijklmn'].map((name) => `STR(?${name}3)`)}) = "") }`;
    expect((await run(url, slow)).error.code).toBe('TIMEOUT');
  });

  it('writes only to a writable server, and never for another site', async () => {
    const text = 'INSERT DATA { :a :b :c }';
    const readOnly = await served();
    expect((await run(readOnly.url, text)).error.message).toMatch(/read-only/);
    await readOnly.api('explain', { text: 'INSERT { :a :b :c } WHERE {}', analyze: true });
    expect(readOnly.db.size).toBe(0);

    const { url, db } = await served('', { writable: true });
    expect((await post(url, 'run', { text }, { origin: 'http://elsewhere.example' })).status).toBe(403);
    expect((await post(url, 'download', { text, format: 'csv' })).status).toBe(400);
    expect(db.size).toBe(0);
    await run(url, text);
    expect(db.size).toBe(1);
  });

  it.each(['check', 'outline', 'run', 'explain', 'download'])('refuses a %s without a text', async (route) => {
    const { api } = await served();
    expect((await api(route, { text: 7 })).error.message).toBe('"text" must be a string.');
  });
});

describe('the flow of views', () => {
  // The inner <pairs> hides the outer one, and reads a view of the level above.
  const text = `SELECT *
    FROM <reach> [
      CONSTRUCT { ?x :reaches ?y } FROM <pairs> [ CONSTRUCT { ?y :inner ?x } FROM :friends { ?x ?p ?y } ] { ?x ?p ?y }
      UNION CONSTRUCT { ?x :reaches ?z } FROM <reach> { ?x :reaches ?y . ?y :reaches ?z } ]
    FROM NAMED <pairs> [ CONSTRUCT { ?x :outer ?y } FROM :extra { ?x ?p ?y } ]
    { ?x ?p ?y }`;

  it('tells who reads whom, and gives the triples of each node', async () => {
    const { url, api, db } = await served(DATA);
    await db.defineView(`${EX}friends`, 'CONSTRUCT { ?x :friend ?y } { ?x :knows ?y }');
    const { flow } = await api('outline', { text });
    const described = await Promise.all(
      flow.slice(1).map(async ({ kind, recursive, reads }, i) => {
        return [recursive ? 'recursive' : kind, reads, (await run(url, text, i + 1)).rows.slice(0, 3).join(', ')];
      }),
    );
    expect(flow[0]).toMatchObject({ kind: 'query', reads: [1] });
    expect(described).toEqual([
      ['recursive', [3, 1], 'bob reaches ann, cy reaches ann, cy reaches bob'],
      ['view', [4], 'cy outer ann'],
      ['view', [5], 'bob inner ann, cy inner bob'],
      ['graph', [], 'cy likes ann'],
      ['stored view', [6], 'ann friend bob, bob friend cy'],
      ['graph', [], expect.stringContaining('Robot')],
    ]);
    expect((await run(url, text, 7)).error.message).toMatch(/"view" must be/);
  });

  it('is empty for a query without views', async () => {
    const { api } = await served(DATA);
    expect((await api('outline', { text: 'ASK FROM :extra {}' })).flow).toEqual([]);
  });
});

it.each([
  ['?x orchem:substructureSearch [ orchem:query "CO" ]', 'CO'],
  ['?x sachem:substructureSearch/sachem:query "CO"', 'CO'],
  ['VALUES ?q { "CO" } ?x orchem:substructureSearch [ orchem:query ?q ]', 'CO'],
  ['BIND("CO" AS ?q) ?x :smiles ?s FILTER chem:contains(?s, ?q)', 'CO'],
  ['?x orchem:similarCompoundSearch [ orchem:query "N" ] ; orchem:substructureSearch [ orchem:query "CO" ]', 'CO'],
  ['?x orchem:similarCompoundSearch [ orchem:query "CO" ]', undefined],
  ['VALUES ?q { "CO" "N" } ?x orchem:substructureSearch [ orchem:query ?q ]', undefined],
])('finds the substructure to mark in %s', async (pattern, highlight) => {
  const { api } = await served('', {}, { plugins: [chem()] });
  expect((await api('outline', { text: `SELECT * { ${pattern} }` })).highlight).toBe(highlight);
});

it('checks a path, in the places of the whole text', async () => {
  const { api } = await served(DATA);
  expect((await api('check', { text: `PREFIX e: <${EX}>\n*/e:knows/*` })).findings).toEqual([]);
  expect((await api('check', { text: `PREFIX e: <${EX}>\n*/f:knows/*` })).findings).toMatchObject([
    { code: 'syntax', line: 2, column: 3 },
  ]);
});

it('downloads text that a spreadsheet will not run, and paths an arc a row', async () => {
  const { url } = await served(DATA);
  const csv = async (text: string) => (await post(url, 'download', { text, format: 'csv' })).text.replaceAll(EX, '');
  expect(await csv('SELECT ?label { :ann rdfs:label ?label }')).toBe("label\r\n'=1+1\r\n");
  expect(await csv(':Person/:knows/*/:knows/*')).toBe(
    'path,step,subject,predicate,object\r\n1,1,ann,knows,bob\r\n1,2,bob,knows,cy\r\n',
  );
});

it('lists the names that are used or declared in any graph, and the parameters of procedures', async () => {
  const { send } = await served(DATA, {}, { plugins: [chem()] });
  const { classes, properties, graphs, procedures } = JSON.parse((await send('/api/vocabulary')).text);
  expect(classes).toContainEqual({ iri: `${EX}Person`, uses: 1 });
  expect(classes).toContainEqual({ iri: `${EX}Robot`, note: 'robot', uses: 0 });
  expect(properties).toContainEqual({ iri: `${EX}likes`, uses: 1 });
  expect(graphs).toEqual([{ iri: `${EX}extra` }]);
  expect(procedures.find(({ iri }) => iri.endsWith('orchem#similaritySearch')).parameters).toContainEqual({
    iri: 'http://bioinfo.uochb.cas.cz/0.9/orchem#cutoff',
    note: 'default 0.8',
  });
});
