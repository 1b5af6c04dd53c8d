import { describe, expect, it } from 'vitest';
import { failure } from '../../database/support.js';
import { serveRecorded } from '../../support/loopback.js';
import { table, withService } from './support.js';

const serving = (documents: Record<string, string>, options = {}) =>
  withService(
    ({ path, parameters }, response) =>
      path === '/echo' ? { v: parameters.get('v') } : (documents[path] ?? void response.writeHead(404).end()),
    undefined,
    options,
  );
const CALL = 'FUNCTION api:f (?x -> ?y) SELECT ?y { BIND(api:f(:ann) AS ?y) }';

describe('a declaration without a body', () => {
  it('is fetched once, with the functions that it leads to', async () => {
    const { db, requests } = await serving({
      '/f': `PREFIX e: <http://example.org/> FUNCTION <lib#echo> (?x -> ?y)
        FUNCTION <#name> (?x -> ?y) { ?x e:name ?y }
        FUNCTION <f> (?who -> ?text) { BIND(<#name>(?who) AS ?name) BIND(<lib#echo>(?name) AS ?text) }`,
      '/lib': 'FUNCTION <#echo> (?x -> ?y) SERVICE <echo> [ "v" -> ?x ] -> json "$" :: "$.v" "xs:string"',
    });
    expect([table(await db.select(CALL)), table(await db.select(CALL))]).toEqual([['Ann'], ['Ann']]);
    expect(requests.map(({ path }) => path)).toEqual(['/f', '/lib', '/echo', '/echo']);
  });

  it('is not fetched unless it is called', async () => {
    const { db, requests } = await serving({});
    expect([await db.ask('FUNCTION api:f (?x -> ?y) ASK {}'), requests]).toEqual([true, []]);
  });

  it.each([
    [undefined, 'NETWORK', /\/f> failed at .*404/],
    ['FUNCTION <g> (?x -> ?y) {}', 'NETWORK', /does not declare it/],
    ['FUNCTION <f> (?x -> ?y)', 'NETWORK', /does not declare it with a body/],
    ['FUNCTION <f> (?x -> ?y) {} DROP ALL', 'NETWORK', /not a document of declarations/],
    ['FUNCTION <f> (?x -> ?y) { BIND(<f>(?x) AS ?y) }', 'QUERY', /calls itself/],
    ['FUNCTION <f> (-> ?y) {}', 'QUERY', /takes 0 arguments/],
  ] as const)('fails on the document %s', async (document, code, message) => {
    const { db } = await serving(document ? { '/f': document } : {});
    await expect(db.select(CALL)).rejects.toEqual(failure(code, message));
  });

  it('needs the network', async () => {
    const { db, requests } = await serving({}, { network: false });
    await expect(db.select(CALL)).rejects.toEqual(failure('NETWORK', /network/));
    expect(requests).toEqual([]);
  });

  it.each([
    (origin: string) => `FUNCTION <f> (?x -> ?y) SERVICE <${origin}/> [] -> "/" :: "." "xs:string"`,
    (origin: string) => `FUNCTION <f> (?x -> ?y) { SERVICE <${origin}/> { ?x ?p ?y } }`,
    (origin: string) => `FUNCTION <${origin}/g> (-> ?y) FUNCTION <f> (?x -> ?y) { BIND(<${origin}/g>() AS ?y) }`,
  ])('reaches no origin that the query may not (%#)', async (document) => {
    const other = await serveRecorded((_, response) => response.end('<a/>'));
    const { db } = await serving({ '/f': document(other.origin) });
    await expect(db.select(CALL)).rejects.toEqual(failure('NETWORK', /network/));
    expect(other.requests).toEqual([]);
  });

  it("does not see the query's bindings", async () => {
    const { db } = await serving({
      '/f': 'FUNCTION <f> (?x -> ?y) SERVICE <echo> [ "v" -> ?key ] -> json "$" :: "$.v" "xs:string"',
    });
    const expected = {
      code: 'QUERY',
      message: expect.stringMatching(/\?key is not an input/),
      column: CALL.indexOf('api:f(') + 1,
    };
    await expect(db.select(CALL, { bindings: { key: 'secret' } })).rejects.toMatchObject(expected);
  });
});
