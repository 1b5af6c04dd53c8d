/** Hosts one engine, and answers the calls of `EngineProcess`. Times are taken here, so they hold no messaging. */
import { readAll, summarize } from './answers.js';

const engine = await import(`./engines/${process.argv[2]}.js`);
let database;
let last;

const calls = {
  async load(place) {
    await engine.start?.(place);
    const start = performance.now();
    database = await engine.load(place);
    const ms = performance.now() - start;
    return { ms, quads: await database.size(), forms: Object.keys(database.forms), canReopen: 'reopen' in engine };
  },
  async reopen(place) {
    database = await engine.reopen(place);
    return {};
  },
  async run({ query, form }) {
    if (last) database.release?.(last.answer);
    last = undefined;
    const start = performance.now();
    const answer = await database.forms[form](query.text, query);
    const characters = readAll(answer, query);
    const ms = performance.now() - start;
    last = { answer, query };
    return { ms, characters };
  },
  summarize: () => summarize(last.answer, last.query),
  async close() {
    await database.close?.();
    return {};
  },
};

process.on('message', async ({ call, argument }) => {
  try {
    const result = await calls[call](argument);
    // An engine that is a server has its memory in another process.
    const serverMemory = call === 'close' ? undefined : engine.peakMemory?.();
    process.send({ result, peakMemory: serverMemory ?? process.resourceUsage().maxRSS * 1024 });
  } catch (error) {
    process.send({ error: String(error.message ?? error) });
  }
});
process.on('disconnect', () => process.exit());
