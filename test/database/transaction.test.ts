import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { defaultGraph, quad, type Connection } from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { spellQuad } from '../support/rdf.js';
import { ex, expectData, failure, graphNames, numbered, prefixes, sleep, trig } from './support.js';

describeBackends('transaction', (openDatabase) => {
  it('sees its own writes, which others see only once it commits', async () => {
    const db = await openDatabase({ prefixes });
    const result = await db.transaction(async (tx) => {
      await tx.add(trig(':a :p 1 .'));
      await tx.load(trig(':a :p 2 .'));
      await tx.update('INSERT { :a :q ?o } WHERE { :a :p ?o }');
      expect([tx.size, db.size, await db.ask('ASK { :a ?p ?o }')]).toEqual([4, 0, false]);
      return (await tx.select('SELECT * { :a :q ?o }')).length;
    });
    expect([result, db.size]).toEqual([2, 4]);
  });

  it('rolls back on a throw, and passes on what was thrown', async () => {
    const db = await openDatabase();
    const thrown = new Error('mine');
    await expect(db.transaction((tx) => tx.add(numbered(3)).then(() => Promise.reject(thrown)))).rejects.toBe(thrown);
    await db.add(trig(':other :q "x" .'));
    await expectData(db, ':other :q "x" .');
  });

  it('keeps nothing of a call that failed, if the caller carries on', async () => {
    const db = await openDatabase({ prefixes });
    await db.transaction(async (tx) => {
      await tx.add(trig(':a :p 1 .'));
      await expect(tx.update('INSERT DATA { :a :p 2 } ; DROP GRAPH :missing')).rejects.toEqual(failure('QUERY'));
      await expect(tx.load([...numbered(5000), 0 as never])).rejects.toEqual(failure('USAGE'));
      await tx.add(trig(':a :p 3 .'));
    });
    await expectData(db, ':a :p 1, 3 .');
  });

  it('gives many small adds and deletes the effect that they have one by one', async () => {
    const db = await openDatabase({ prefixes });
    const [kept, again, gone] = numbered(3);
    const named = quad(ex('a'), ex('p'), ex('b'), ex('g'));
    await db.add([again, gone]);
    await db.transaction(async (tx) => {
      const reused = { ...kept };
      await tx.add(reused);
      reused.object = ex('changed');
      for (const change of ['delete', 'add'] as const) await tx[change]([again, gone, named]);
      await tx.delete([gone, named, quad(ex('never'), ex('p'), ex('stored'))]);
      await expect(tx.add([gone, 0 as never])).rejects.toEqual(failure('USAGE'));
      const undone = tx.transaction((inner) => inner.add(gone).then(() => Promise.reject(new Error('undo'))));
      await expect(undone).rejects.toThrow('undo');
      for (const added of numbered(2000, 10)) await tx.add(added);
      expect(tx.size).toBe(2002);
      for (const added of numbered(2000, 10)) await tx.delete(added);
    });
    await expectData(db, ':s0 :p 0 . :s1 :p 1 .');
    expect(await graphNames(db)).toEqual(['g']);
  });

  it('adds and deletes a long list whole or not at all, and lets the event loop run meanwhile', async () => {
    const db = await openDatabase();
    const quads = numbered(9000);
    await expect(db.add([...quads, 0 as never])).rejects.toEqual(failure('USAGE'));
    expect(db.size).toBe(0);

    // A clock that races makes every pause due.
    let now = Date.now();
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
    onTestFinished(() => clock.mockRestore());
    const sizeDuring = async (write: Promise<void>) => (await Promise.all([sleep().then(() => db.size), write]))[0];
    expect([await sizeDuring(db.add(quads)), db.size]).toEqual([0, 9000]);
    expect([db.has(quads[0]), db.has(quads[8500]), db.countQuads(null, ex('p'))]).toEqual([true, true, 9000]);
    expect([await sizeDuring(db.delete(quads.slice(1))), db.size]).toEqual([9000, 1]);
  });

  it.each(['kept', 'undone'])(
    'is read as it was during a write, also by a stream that outlasts it: %s',
    async (end) => {
      const db = await openDatabase();
      await db.transaction(async (tx) => {
        await tx.add(numbered(3000));
        let stream;
        async function* source(inner) {
          yield* numbered(9000, 3000);
          expect([inner.size, tx.size]).toEqual([0, 3000]);
        }
        const writing = tx.transaction(async (inner) => {
          await inner.update('CLEAR DEFAULT');
          expect(tx.size).toBe(3000);
          await inner.load(source(inner));
          stream = tx.match();
          if (end === 'undone') throw new Error('undone');
        });
        expect(
          await writing.then(
            () => 'kept',
            ({ message }) => message,
          ),
        ).toBe(end);
        expect(tx.size).toBe(end === 'kept' ? 9000 : 3000);
        await tx.update('DELETE WHERE { ?s ?p ?o }');
        expect((await stream.toArray()).map(spellQuad).sort()).toEqual(numbered(3000).map(spellQuad).sort());
      });
    },
  );

  it('runs writes that were not awaited in order, and waits for them', async () => {
    const db = await openDatabase();
    await db.transaction((tx) => {
      void tx.load(numbered(3));
      void tx.delete(numbered(2));
      void tx.add(numbered(1));
    });
    await expectData(db, ':s0 :p 0 . :s2 :p 2 .');
  });

  it('refuses calls and ends streams once it is over', async () => {
    const db = await openDatabase();
    await db.add(numbered(5000));
    const [tx, stream] = await db.transaction((tx) => [tx, tx.match()] as const);
    await expect(tx.add(numbered(1))).rejects.toEqual(failure('USAGE', /transaction has ended/));
    await expect(stream.toArray()).rejects.toEqual(failure('USAGE', /transaction has ended/));
  });

  it('fails a write that goes round it after busyTimeout, and does not hang', async () => {
    const db = await openDatabase({ busyTimeout: 20 });
    await db.transaction(async (tx) => {
      await expect(db.add(numbered(2))).rejects.toEqual(failure('TIMEOUT'));
      await expect(tx.transaction(() => tx.add(numbered(2)))).rejects.toEqual(failure('TIMEOUT', /busyTimeout/));
      await tx.add(numbered(1));
    });
    expect(db.size).toBe(1);
  });

  it('counts the wait for its turn towards the timeout of an update', async () => {
    const db = await openDatabase();
    await db.transaction(() =>
      expect(db.update('CLEAR ALL', { timeout: 10 })).rejects.toEqual(failure('TIMEOUT', /10/)),
    );
  });

  it('loses no increment among concurrent transactions', async () => {
    const db = await openDatabase();
    const increment = async (tx: Connection) => tx.add(numbered(1, await sleep().then(() => tx.size)));
    await Promise.all(Array.from({ length: 10 }, () => db.transaction(increment)));
    expect(db.size).toBe(10);
  });

  it('agrees with a plain set, under random writes and nested rollbacks', async () => {
    const term = fc.constantFrom(ex('a'), ex('b'), ex('c'));
    const quads = fc.array(
      fc.tuple(term, term, term, fc.constantFrom(defaultGraph(), ex('a'))).map((terms) => quad(...terms)),
    );
    const { steps } = fc.letrec((tie) => ({
      steps: fc.array(tie('step'), { maxLength: 5 }),
      step: fc.oneof(
        { maxDepth: 3 },
        fc.record({ call: fc.constantFrom('add', 'delete', 'load'), quads }),
        fc.record({ call: fc.constant('removeMatches'), term }),
        fc.record({ call: fc.constant('transaction'), steps: tie('steps'), commit: fc.boolean() }),
      ),
    }));

    async function apply(db: Connection, before: string[], steps): Promise<string[]> {
      let model = before;
      for (const { call, quads, term, steps: inner, commit } of steps) {
        const spelt = quads?.map((one) => spellQuad(one));
        if (call === 'transaction') {
          const work = async (tx) => {
            const after = await apply(tx, model, inner);
            return commit ? after : Promise.reject('undo');
          };
          model = await db.transaction(work).catch((error) => (error === 'undo' ? model : Promise.reject(error)));
        } else {
          await db[call](quads ?? term);
          if (call === 'removeMatches') model = model.filter((line) => !line.startsWith(`<${term.value}>`));
          else if (call === 'delete') model = model.filter((line) => !spelt.includes(line));
          else model = [...new Set([...model, ...spelt])].sort();
        }
        expect((await db.match().toArray()).map((one) => spellQuad(one)).sort()).toEqual(model);
        expect(db.size).toBe(model.length);
      }
      return model;
    }

    const db = await openDatabase();
    let model: string[] = [];
    const property = fc.asyncProperty(steps, async (steps) => void (model = await apply(db, model, steps)));
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  });
});
