/** How one engine is timed. Every engine goes through the same steps, which docs/testing.md describes. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EngineProcess } from './engine-process.js';
import { median } from './statistics.js';

/** A run this long, in ms, gains nothing from warming up or from being repeated. */
const SLOW = 500;

/** An answer with fewer characters than this takes no time worth a second slow run to hand over. */
const SHORT_ANSWER = 10_000;

/** Runs a query until `ms` have passed, at least once and at most `most` times. */
async function repeat(run, ms, most = Infinity) {
  const runs = [];
  const start = performance.now();
  do runs.push(await run());
  while (runs.length < most && performance.now() - start < ms);
  return { ms: median(runs.map((one) => one.ms)), characters: runs[0].characters };
}

class Template {
  /** One for each query that ran, in order: `{ query, ms, summary }`, or `{ query, ms, failure }` with the limit. */
  samples = [];
  form;
  #engine;
  #queries;
  #settings;

  constructor(engine, queries, settings) {
    this.#engine = engine;
    this.#queries = queries;
    this.#settings = settings;
  }

  #run(query, form = this.form) {
    return this.#engine.run(query, form, this.#settings.limit);
  }

  #fail(query, error) {
    if (!error.timedOut) console.error(`${query.id}: ${error.message}`);
    this.samples.push({ query, ms: this.#settings.limit, failure: error.timedOut ? 'timeout' : 'error' });
  }

  /** Runs the first query in each of the engine's result forms, and keeps the fastest form. */
  async warmUp(forms, ms) {
    const [query] = this.#queries;
    let best;
    for (const form of forms) {
      if (best?.ms > SLOW && best.characters < SHORT_ANSWER) break;
      try {
        const timing = await repeat(() => this.#run(query, form), ms);
        if (best?.ms <= timing.ms) continue;
        [best, this.form] = [timing, form];
        this.samples = best.ms > SLOW ? [{ query, ms: best.ms, summary: await this.#engine.summarize() }] : [];
      } catch (error) {
        if (!best) return this.#fail(query, error);
      }
    }
  }

  async measure() {
    const repeats = this.#queries.length === 1 ? 9 : 1;
    for (const query of this.#queries.slice(this.samples.length)) {
      const spent = this.samples.reduce((total, { ms }) => total + ms, 0);
      if (spent > this.#settings.budget || this.samples.at(-1)?.failure) return;
      try {
        const { ms } = await repeat(() => this.#run(query), SLOW / 2, repeats);
        this.samples.push({ query, ms, summary: await this.#engine.summarize() });
      } catch (error) {
        this.#fail(query, error);
      }
    }
  }
}

function sizeOnDisk(folder) {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return files.reduce((total, file) => total + statSync(join(folder, file)).blocks * 512, 0);
}

function timeProcess(...args) {
  const once = () => {
    const start = performance.now();
    execFileSync(process.execPath, args);
    return performance.now() - start;
  };
  return median(Array.from({ length: 5 }, once));
}

function timeFirstAnswer(name, folder, query) {
  const script = fileURLToPath(new URL('first-answer.js', import.meta.url));
  return { ms: timeProcess(script, name, folder, query), nodeMs: timeProcess('--eval', '') };
}

/** Loads a suite's data and runs its workloads, each a map from a template's name to its queries. */
export async function measure(name, { workloads, firstQuery }, place, settings) {
  const engine = new EngineProcess(name, place);
  try {
    const { ms, quads, forms, canReopen } = await engine.load();
    const load = { ms, quads, memory: engine.peakMemory, disk: sizeOnDisk(place.folder) };
    const results = {};
    for (const [workload, queriesByTemplate] of Object.entries(workloads)) {
      const templates = [...queriesByTemplate].map(([id, queries]) => [id, new Template(engine, queries, settings)]);
      for (const [, template] of templates) await template.warmUp(forms, settings.warmUpOfEach(templates.length));
      for (const [, template] of templates) await template.measure();
      results[workload] = Object.fromEntries(templates);
    }
    await engine.close();
    const firstAnswer = firstQuery && canReopen ? timeFirstAnswer(name, place.folder, firstQuery) : undefined;
    return { name, load, peakMemory: engine.peakMemory, firstAnswer, workloads: results };
  } finally {
    await engine.kill();
  }
}
