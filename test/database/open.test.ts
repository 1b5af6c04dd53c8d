import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import * as tercet from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { temporaryFolder } from '../support/folders.js';
import { ENDLESS, ex, expectData, failure, never, numbered, prefixes, sleep, trig } from './support.js';

const { open, literal, xsd } = tercet;

describe('open', () => {
  it('finds the data again, by path or by URL', async () => {
    const folder = join(temporaryFolder(), 'my data.db');
    {
      await using db = await open(folder);
      await db.add(trig(':a :p 01 . :g { :a :p "x"@en }'));
    }
    await using db = await open(pathToFileURL(folder));
    await expectData(db, ':a :p 01 . :g { :a :p "x"@en }');
  });

  it('shows each of two handles on one folder the writes of the other, and closes them apart', async () => {
    const folder = temporaryFolder();
    const [first, second] = await Promise.all([open(folder), open(folder)]);
    await Promise.all([first.add(numbered(1)), second.add(numbered(1, 1))]);
    expect([first.size, second.size]).toEqual([2, 2]);
    await first.close();
    await second.add(numbered(3));
    expect(second.size).toBe(3);
    await second.close();
  });

  it('refuses every write when read-only', async () => {
    const folder = temporaryFolder();
    await (await open(folder)).close();
    await using db = await open(folder, { readOnly: true });
    const [one] = numbered(1);
    const writes = [db.add(one), db.delete(one), db.load([one]), db.update('CLEAR ALL'), db.transaction(() => 0)];
    for (const write of [...writes, Promise.resolve(db.removeMatches())].map((write) => write.catch((e) => e))) {
      expect(await write).toEqual(failure('USAGE', /readOnly/));
    }
    expect(await db.ask('ASK { ?s ?p ?o }')).toBe(false);
  });

  it.each([
    [{ readonly: true }, /"readonly" is not among the options of open.*readOnly/],
    [{ timeout: '5' }, /"timeout" must be a number of milliseconds/],
    [{ timeout: NaN }, /"timeout"/],
    [{ network: ['example.org'] }, /list of origins/],
    [{ network: ['https://example.org/only/this'] }, /list of origins/],
    [{ plugins: [() => ({})] }, /plugin objects/],
    [{ plugins: [{ function: {} }] }, /"function" is not among the fields of a plugin/],
    [{ prefixes: { ex: ex('') } }, /as strings/],
  ])('names what is wrong with %j, and creates nothing', async (options, message) => {
    const folder = join(temporaryFolder(), 'db');
    await expect(open(folder, options as never)).rejects.toEqual(failure('USAGE', message));
    expect(existsSync(folder)).toBe(false);
  });

  it('does not take a mistaken path for a database in memory', async () => {
    for (const path of ['', null, 7]) await expect(open(path as never)).rejects.toEqual(failure('USAGE', /folder/));
  });

  it('takes prefixes from plugins, then the database, the call and the query', async () => {
    const plugin = { prefixes: { a: 'urn:plugin:', b: 'urn:plugin:', c: 'urn:plugin:', d: 'urn:plugin:' } };
    await using db = await open({ prefixes: { b: 'urn:db:', c: 'urn:db:', d: 'urn:db:' } });
    const text = 'PREFIX d: <urn:query:> SELECT * { VALUES ?x { owl: a: b: c: d: } }';
    const rows = await db.use(plugin).select(text, { prefixes: { c: 'urn:call:', d: 'urn:call:' } });
    const expected = ['http://www.w3.org/2002/07/owl#', 'urn:plugin:', 'urn:db:', 'urn:call:', 'urn:query:'];
    expect(rows.map(({ x }) => x.value)).toEqual(expected);
  });

  it('calls the functions, aggregates and formats of plugins', async () => {
    await using db = await open({ prefixes });
    db.use({
      functions: { [ex('twice').value]: (x) => literal(x.value + x.value) },
      aggregates: {
        [ex('length').value]: () => {
          let length = 0;
          return { add: (x) => (length += x.value.length), result: () => literal(`${length}`, xsd.integer) };
        },
      },
      formats: [
        {
          name: 'Words',
          mediaTypes: [],
          extensions: ['words'],
          async *read(input) {
            for await (const text of input.text()) {
              yield text.split(' ').map((word) => tercet.quad(ex('a'), ex('p'), literal(word)));
            }
          },
        },
      ],
    });
    await db.loadText('one three', { format: 'words' });
    const [{ n }] = await db.select('SELECT (:length(:twice(?word)) AS ?n) { :a :p ?word }');
    expect(n.value).toBe('16');
  });
});

describeBackends('close', (openDatabase) => {
  it('refuses every later call, and may be repeated', async () => {
    const db = await openDatabase();
    await Promise.all([db.close(), db.close()]);
    const closed = failure('USAGE', /closed/);
    for (const call of [
      () => db.size,
      () => db.match(),
      () => db.dump(),
      () => db.querySync('ASK {}'),
      () => db.use({}),
    ]) {
      expect(call).toThrow(closed);
    }
    for (const call of [() => db.ask('ASK {}'), () => db.add([]), () => db.load([]), () => db.backup('copy')]) {
      await expect(call()).rejects.toEqual(closed);
    }
  });

  it('stops queries, streams, stalled loads and transactions', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(5000));
    const stream = db.match();
    const stalled = (async function* () {
      yield await never;
    })();
    const calls = [db.ask(`ASK ${ENDLESS}`), db.transaction(() => never), db.load(stalled)];
    const errors = Promise.all(calls.map((call) => call.catch((error) => error)));
    await sleep();
    await db.close();
    expect(await errors).toEqual(calls.map(() => failure('USAGE', /closed/)));
    await expect(stream.toArray()).rejects.toEqual(failure('USAGE', /closed/));
  });

  it('lets earlier writes finish', async () => {
    const db = await openDatabase({ prefixes });
    const writes = [db.add(numbered(1)), db.update('INSERT { ?s :q ?o } WHERE { ?s :p ?o }')];
    await db.close();
    await expect(Promise.all(writes)).resolves.toHaveLength(2);
  });

  it('waits for an update no longer than busyTimeout', async () => {
    const db = await openDatabase({ prefixes, busyTimeout: 20 });
    await db.add(numbered(1000));
    const update = db.update(`INSERT { ?a :q ?b } WHERE ${ENDLESS}`).catch((error) => error);
    await db.close();
    expect(await update).toEqual(failure('USAGE', /closed/));
  });

  it('does not hang inside a transaction', async () => {
    const db = await openDatabase();
    await expect(db.transaction(() => db.close())).rejects.toEqual(failure('USAGE', /closed/));
  });
});

describeBackends('backup', (openDatabase) => {
  it('copies what is committed, even as the database closes', async () => {
    const db = await openDatabase();
    const [during, after] = [join(temporaryFolder(), 'copy'), join(temporaryFolder(), 'copy')];
    await db.add(numbered(2));
    await db.transaction(async (tx) => {
      await tx.add(numbered(5));
      await db.backup(during);
    });
    await Promise.all([db.backup(after), db.close()]);
    await using first = await open(during);
    await using second = await open(after);
    expect([first.size, second.size]).toEqual([2, 5]);
  });
});
