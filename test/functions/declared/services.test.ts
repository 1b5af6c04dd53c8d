import { describe, expect, it } from 'vitest';
import { literal, quad } from '../../../src/index.js';
import { ex, failure, never, sleep } from '../../database/support.js';
import { table, withService } from './support.js';

const echo = (method = '', format = 'json "$" :: "$.v" "xs:string"') =>
  `FUNCTION :echo ${method} (?x -> ?y) SERVICE api:echo [ "v" -> ?x ] -> ${format}`;
const ECHO = echo();
const echoing = (options = {}) => withService(({ parameters }) => ({ v: parameters.get('v') }), undefined, options);
const sent = (requests: { parameters: URLSearchParams }[]) =>
  requests.map(({ parameters }) => parameters.get('v')).sort();

describe('a service function', () => {
  it.each([
    ['?y { ?p :age ?a BIND(:echo(?a) AS (?y)) }', ['25', '25', '30', '35'], ['25', '30', '35']],
    ['?y { ?p :none ?a BIND(:echo(?a) AS ?y) }', [], []],
    ['?y { ?p :age ?a; :in :red FILTER(?a > 25) BIND ?y AS :echo(?a) }', ['30'], ['30']],
    ['?y { ?p :in :blue OPTIONAL { ?p :name ?n } BIND(:echo(?n) AS ?y) }', ['Cy'], ['Cy']],
    ['?p ?y { ?p :in :blue OPTIONAL { ?p :name ?n BIND(:echo(?n) AS ?y) } }', ['cy Cy', 'di -'], ['Cy']],
    ['?y { ?p :in :blue; :age ?a OPTIONAL { BIND(:echo(?a) AS ?y) } }', ['25', '35'], ['25', '35']],
    ['?y { { BIND(:echo(1) AS ?y) } UNION { BIND(:echo(1) AS ?y) } }', ['1', '1'], ['1']],
    ['?n { ?p :name ?n BIND(:echo("Bob") AS (?n)) }', ['Bob'], ['Bob']],
    ['?y { BIND(:echo(?n) AS ?y) :ann :name ?n }', ['Ann'], ['Ann']],
    ['?y { BIND(:echo("a") AS ?x) BIND(:echo(?x) AS ?y) }', ['a'], ['a']],
    ['?p { ?p :age ?a FILTER EXISTS { BIND(:echo(?a) AS ?y) FILTER(?y = "25") } }', ['bob', 'di'], ['25', '30', '35']],
    ['?y { BIND(:echo(:ann) AS ?y) }', ['ann'], ['http://example.org/ann']],
  ])('asks once for each distinct input of SELECT %s', async (query, rows, inputs) => {
    const { db, requests } = await echoing();
    expect(table(await db.select(`${ECHO} SELECT ${query}`))).toEqual(rows);
    expect(sent(requests)).toEqual(inputs);
  });

  it('fetches 113 ids in four requests of thirty', async () => {
    const { db, requests } = await withService(({ parameters }) => ({
      entries: (parameters.get('id') ?? '').split('+').map((id) => ({ id, genes: [`${id}a`, `${id}b`] })),
    }));
    await db.add(Array.from({ length: 113 }, (_, n) => quad(ex(`t${n}`), ex('id'), literal(`P${n}`))));
    const rows = await db.select(`
      FUNCTION :label (?thing -> ?text) { ?thing :id ?text }
      FUNCTION :genes GET (?ids -> ?protein ?gene)
        SERVICE api:entries [ "id" -> ?ids ] -> json "$.entries[*]" :: "$.id" "xs:string" "$.genes[*]" "xs:string"
      SELECT ?protein ?gene {
        { SELECT (GROUP_CONCAT(?id; SEPARATOR="+") AS ?ids) {
            ?t :id [] BIND(:label(?t) AS (?id)) BIND(rowNumber() AS ?n)
          } GROUP BY (FLOOR((?n - 1) / 30)) }
        BIND(:genes(?ids) AS (?protein ?gene))
      }`);
    expect(new Set(table(rows)).size).toBe(226);
    expect(requests.map(({ parameters }) => parameters.get('id')?.split('+').length).sort()).toEqual([23, 30, 30, 30]);
  });

  it('runs once without inputs, and extends every row', async () => {
    const { db, requests } = await withService(() => '<a><b>1</b><b>2</b></a>');
    const declaration = 'FUNCTION :all (-> ?b) SERVICE api:all [] -> "//b" :: "." "xs:integer"';
    expect(await db.select(`${declaration} SELECT * { ?p :name ?n BIND(:all() AS ?b) }`)).toHaveLength(6);
    expect(requests).toHaveLength(1);
  });

  it('keeps six requests open at a time', async () => {
    let [open, most] = [0, 0];
    const { db } = await withService(async () => {
      most = Math.max(most, ++open);
      while (most < 6) await sleep(1);
      await sleep(2);
      open--;
      return { v: 1 };
    });
    const numbers = Array.from({ length: 30 }, (_, n) => n).join(' ');
    expect(await db.select(`${ECHO} SELECT * { VALUES ?x { ${numbers} } BIND(:echo(?x) AS ?y) }`)).toHaveLength(30);
    expect(most).toBe(6);
  });

  it('asks for several at a time when its inputs come from another', async () => {
    let [open, most] = [0, 0];
    const { db } = await withService(async ({ parameters }) => {
      const v = parameters.get('v') ?? '';
      if (!v.endsWith('!')) return { v: `${v}!` };
      most = Math.max(most, ++open);
      await sleep(10);
      open--;
      return { v };
    });
    const numbers = Array.from({ length: 24 }, (_, n) => n);
    const calls = 'BIND(:echo(?x) AS ?y) BIND(:echo(?y) AS ?z)';
    const rows = await db.select(`${ECHO} SELECT ?x ?z { VALUES ?x { ${numbers.join(' ')} } ${calls} }`);
    expect(table(rows)).toEqual(numbers.map((n) => `${n} ${n}!`).sort());
    expect(most).toBeGreaterThan(1);
  });

  it.each(['GET', 'POST', 'POST ALL'])('sends awkward values unchanged under %s', async (method) => {
    const { db, requests } = await echoing();
    const x = `a&b=c <d> +e #f "g" 'h' %20 \r\n\t é 日本 😀 `;
    const [{ y }] = await db.select(`${echo(method)} SELECT ?y { BIND(:echo(?x) AS ?y) }`, { bindings: { x } });
    expect(y.value).toBe(x);
    expect(requests[0]).toMatchObject(method === 'GET' ? { method, body: '' } : { method: 'POST' });
  });

  it('computes its endpoint and parameters, and keeps those of the URL', async () => {
    const { db, requests } = await echoing();
    const query = `FUNCTION :f (?x -> ?y)
      SERVICE CONCAT(STR(api:), ENCODE_FOR_URI(?x), "?fixed=1") [ "v" -> UCASE(?x), "key" -> ?key ] -> json "$" :: "$.v" "xs:string"
      SELECT ?y { BIND(:f("a b") AS ?y) }`;
    expect(table(await db.select(query, { bindings: { key: 7 } }))).toEqual(['A B']);
    expect([requests[0].path, String(requests[0].parameters)]).toEqual(['/a%20b', 'fixed=1&v=A+B&key=7']);
  });

  it('sends nothing, and warns, where a parameter is an error', async () => {
    const { db, requests } = await echoing();
    const warnings: string[] = [];
    const query = `${ECHO.replace('-> ?x', '-> ?x + 1')} SELECT ?y { VALUES ?x { 1 "one" } BIND(:echo(?x) AS ?y) }`;
    expect(table(await db.select(query, { onWarning: ({ message }) => warnings.push(message) }))).toEqual(['2']);
    expect([requests.length, warnings]).toEqual([1, [expect.stringMatching(/:echo sent no request/)]]);
  });

  it('sends nothing for a plan, a synchronous query, or an input that nothing binds', async () => {
    const { db, requests } = await echoing();
    const query = `${ECHO} SELECT * { BIND(:echo(1) AS ?y) }`;
    expect(String(await db.explain(query))).toContain(':echo(');
    expect(() => db.querySync(query)).toThrow(/:echo/);
    await expect(db.select(query.replace('(1)', '(?z)'))).rejects.toEqual(failure('QUERY', /:echo.*nothing binds/));
    expect(requests).toEqual([]);
  });

  it('streams rows before the reply ends, and hangs up when it has enough', async () => {
    const { db, requests } = await withService((_, response) => void response.write(`<a>${'<b>1</b>'.repeat(99)}`));
    const query = `${echo('', '"//b" :: "." "xs:string"')} SELECT * { BIND(:echo(1) AS ?y) } LIMIT 2`;
    expect(await db.select(query)).toHaveLength(2);
    await requests[0].closed;
  });
});

describe('a failed request', () => {
  const XML = echo('', '"//b" :: "." "xs:string"');
  const FULL = echo('', '"(//b)[1]" :: "." "xs:string"');
  const CALL = 'SELECT * { BIND(:echo(1) AS ?y) }';
  const PAGE = '<!DOCTYPE html><html><body>Please log in</body></html>';
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');

  it.each([
    ['a status', ECHO, 404, 'No such thing', /404.*No such thing/],
    ['an HTML page for JSON', ECHO, 200, PAGE, /HTML page.*Please log in/],
    ['an HTML page for XML', XML, 200, PAGE, /HTML page/],
    ['broken JSON', ECHO, 200, '{"v": ', /not well-formed JSON/],
    ['an empty reply', XML, 200, '', /not well-formed XML/],
    ['XML that is cut short', XML, 200, '<a><b>1</b>', /not well-formed XML: line 1/],
    ['XML that is cut short, for the full engine', FULL, 200, '<a><b>1</b>', /not well-formed XML: line 1/],
    ['an undeclared prefix', XML, 200, '<x:b/>', /prefix of x:b/],
    ['an external entity', XML, 200, '<!DOCTYPE b [<!ENTITY e SYSTEM "/entity">]><b>&e;</b>', /entity/],
    [
      'an external entity, for the full engine',
      FULL,
      200,
      '<!DOCTYPE b [<!ENTITY e SYSTEM "/entity">]><b>&e;</b>',
      /entity/,
    ],
    ['nested entities', XML, 200, `<!DOCTYPE b [<!ENTITY e0 "ha">${laughs}]><b>&e12;</b>`, /entit/],
    [
      'a repeated entity',
      XML,
      200,
      `<!DOCTYPE b [<!ENTITY e "${'x'.repeat(8000)}">]><b>${'&e;'.repeat(9000)}</b>`,
      /entities expand/,
    ],
  ])('names the function, the URL and the cause: %s', async (_, declaration, status, body, cause) => {
    const { db, origin, requests } = await withService((_, response) => void response.writeHead(status).end(body));
    const error = await db.select(`${declaration} ${CALL}`).catch((thrown) => thrown);
    expect(error).toEqual(failure('NETWORK', cause));
    expect(error.message).toContain(`The function :echo failed at ${origin}/echo?v=1: `);
    expect(requests).toHaveLength(1);
  });

  it.each([
    ['refused', { network: false }, () => ({}), 'NETWORK', /network/],
    ['slow', { http: { timeout: 20, retries: 0 } }, () => never, 'TIMEOUT', /20 ms/],
    ['oversized', { http: { maxReplyBytes: 100 } }, () => ({ v: 'x'.repeat(200) }), 'LIMIT', /maxReplyBytes/],
  ] as const)('says so when it is %s', async (_, options, answer, code, cause) => {
    const { db, origin } = await withService(answer, '', options);
    const error = await db.select(`${ECHO} ${CALL}`).catch((thrown) => thrown);
    expect(error).toEqual(failure(code, cause));
    expect(error.message).toContain(`The function :echo failed at ${origin}/echo`);
  });

  it.each([
    ['GET', 3],
    ['POST', 1],
  ])('under %s is tried %i times', async (method, times) => {
    const http = { retryDelay: 1 };
    const { db, requests } = await withService((_, response) => void response.writeHead(503).end(), '', { http });
    await expect(db.select(`${echo(method)} ${CALL}`)).rejects.toEqual(failure('NETWORK', /503/));
    expect(requests).toHaveLength(times);
  });

  it('is cancelled by the signal', async () => {
    const controller = new AbortController();
    const { db, requests } = await withService(() => controller.abort());
    await expect(db.select(`${ECHO} ${CALL}`, { signal: controller.signal })).rejects.toEqual(failure('ABORTED'));
    await requests[0].closed;
  });

  it('leaves an update without effect', async () => {
    const { db } = await withService(({ parameters }) => (parameters.get('v') === '35' ? '{' : { v: 1 }));
    const update = `${ECHO} INSERT DATA { :a :b 1 } ; INSERT { ?p :b ?y } WHERE { ?p :age ?a BIND(:echo(?a) AS ?y) }`;
    await expect(db.update(update)).rejects.toEqual(failure('NETWORK'));
    expect(await db.ask('ASK { ?s :b ?o }')).toBe(false);
  });
});
