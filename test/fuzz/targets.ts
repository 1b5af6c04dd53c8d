/** The parsers, each reached as a user reaches it. The network is off. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chem } from '../../src/chem/plugin.js';
import type { Database } from '../../src/database/database.js';
import { namedNode, open, TercetError } from '../../src/index.js';
import { Renderer } from '../../src/server/rendering/renderer.js';
import { WordWriter } from '../../src/store/pages/words.js';
import type { Dice } from '../reference/random/dice.js';
import { mutant, mutantBytes } from './mutate.js';
import { rdfFiles, sdFiles, smilesFiles, structures, templates } from './samples/files.js';
import { data, gleenPaths, prefixes, queries, storedView, updates, xprPaths } from './samples/requests.js';

export interface Bench {
  readonly db: Database;
  readonly snapshot: Uint8Array;
  /** For templates. */
  readonly folder: string;
}

export interface Target {
  readonly samples: readonly string[];
  /** Throws if the text is refused. The dice are for any other choices. */
  use(text: string, bench: Bench, dice: Dice): Promise<unknown>;
}

/** A mutant may ask for endless work, which must then end at the time-out. */
const timeout = 2000;

const baseIRI = 'urn:base/';

const openChem = (bytes?: Uint8Array) => open(bytes, { prefixes, plugins: [chem()] });

export async function openBench(folder: string): Promise<Bench> {
  const db = await openChem();
  await db.loadText(data, { format: 'trig' });
  await db.defineView('urn:stored', storedView);
  mkdirSync(join(folder, 'part'), { recursive: true });
  return { db, folder, snapshot: await db.snapshot() };
}

/** Whatever went in must come out as a file that loads. */
async function write(work: (db: Database) => Promise<unknown>, start?: Uint8Array): Promise<void> {
  const [db, copy] = [await openChem(start), await open()];
  try {
    await work(db);
    let dump = '';
    for await (const text of db.dump()) dump += text;
    await copy.loadText(dump, { format: 'nq' }).catch((error: Error) => assert.fail(`Its dump: ${error.message}`));
    assert.equal(copy.size, db.size, 'Its dump has other quads.');
  } finally {
    await Promise.all([db.close(), copy.close()]);
  }
}

/** `check` parses afresh, where a run may take the parse of an earlier text of the same shape. */
async function checkAndRun(db: Database, text: string, run: () => Promise<unknown>): Promise<void> {
  const findings = await db.check(text);
  await run();
  assert(!findings.some(({ code }) => code === 'syntax'), 'It runs, but check() finds a syntax error.');
}

function file(samples: readonly string[], formats: readonly string[]): Target {
  return {
    samples,
    use(text, _, dice) {
      const bytes = Buffer.from(text);
      const source = text.length > 4 && dice.chance(0.1) ? mutantBytes(bytes, dice) : bytes;
      const format = dice.chance(0.5) ? dice.pick(formats) : undefined;
      return write((db) => db.load(source, { format, baseIRI, lenient: dice.chance(0.3) }));
    },
  };
}

/** With a right checksum, so that the damage gets past the first check. */
function resealed(bytes: Uint8Array): Uint8Array {
  const writer = new WordWriter();
  const view = Buffer.from(bytes);
  for (let at = 0; at + 8 <= bytes.length; at += 4) writer.word(view.readUInt32LE(at));
  return writer.finish();
}

export const targets: Record<string, Target> = {
  queries: { samples: queries, use: (text, { db }) => checkAndRun(db, text, () => db.query(text, { timeout })) },
  updates: {
    samples: updates,
    use: (text, { snapshot }) =>
      write((db) => checkAndRun(db, text, () => db.update(text, { timeout, baseIRI })), snapshot),
  },
  xpr: {
    samples: xprPaths,
    use: (text, { db }, dice) => db.paths(text, { timeout, limit: 50, acyclic: dice.chance(0.5) }),
  },
  gleen: {
    samples: gleenPaths,
    use(text, { db }, dice) {
      const path = JSON.stringify(text);
      const call = dice.pick([`?s gleen:OnPath (${path} ?o)`, `(:a ${path} ?end) gleen:Subgraph (?s ?p ?o)`]);
      return db.select(`SELECT * { ${call} }`, { timeout });
    },
  },
  structures: {
    samples: structures,
    use(text, { db }, dice) {
      const pattern = dice.pick([
        '?hit orchem:substructureSearch [ orchem:query ?text ]',
        '?hit orchem:substructureSearch [ orchem:query ?text ; orchem:tautomers true ; orchem:strictStereo true ]',
        '?hit orchem:similarCompoundSearch [ orchem:query ?text ]',
        'BIND(CONCAT(chem:formula(?text), chem:canonicalSmiles(?text), STR(chem:logP(?text))) AS ?facts)',
        'BIND(chem:svg(?text, "CC") AS ?picture)',
      ]);
      return db.select(`SELECT * { ${pattern} }`, { timeout, bindings: { text } });
    },
  },
  sdf: file(sdFiles, ['sdf']),
  smiles: file(smilesFiles, ['smi']),
  turtle: file(Object.values(rdfFiles), Object.keys(rdfFiles)),
  snapshots: {
    samples: [
      'SELECT * FROM <urn:stored> { ?s ?p ?o }',
      'ASK { ?hit orchem:substructureSearch [ orchem:query "CO" ] }',
    ],
    use(text, { snapshot }, dice) {
      const damaged = mutantBytes(snapshot, dice);
      return write((db) => db.query(text, { timeout }), dice.chance(0.8) ? resealed(damaged) : damaged);
    },
  },
  templates: {
    samples: templates,
    async use(text, { db, folder }) {
      writeFileSync(join(folder, 'part/sample.vm'), text);
      const renderer = new Renderer('page', { db, prefixes, folder, queryOptions: { timeout } });
      const html = await renderer.showPart('part/sample.vm', [['entity', namedNode('urn:x:a')]]);
      // A template's failure is shown in its place.
      const shown = /^<span class="template-error" role="alert">:a ([^]*)<\/span>$/.exec(html)?.[1];
      if (shown) throw new TercetError('QUERY', shown);
    },
  },
};

/** Snapshots are damaged as bytes, and their samples are only what is then asked of them. */
export function inputFor(name: string, dice: Dice): string {
  const { samples } = targets[name];
  return name === 'snapshots' ? dice.pick(samples) : mutant(samples, dice);
}
