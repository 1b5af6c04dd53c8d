/** Four kinds of write, each numbered from 1. What a database must hold follows from how many of each it has had. */

const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
const counter = (kind, n) => (n > 0 ? [`<x:ledger> <x:${kind}> "${n}" .`] : []);

/** Each small commit adds an entry, and deletes the one this far back. */
const WINDOW = 10;
const entry = (n) => (n > 0 ? [`<x:e${n}> <x:a> "${n}" .`, `<x:e${n}> <x:b> <x:e${n - 1}> <x:g${n % 3}> .`] : []);

/** Every other load has enough text to be written in several steps. */
function batch(n) {
  const long =
    n % 2 === 0 && n > 0 ? range(0, 18).map((i) => `<x:s> <x:long> "${i}${'a'.repeat(1e6)}" <x:load> .`) : [];
  return [...long, ...range(0, n > 0 ? 1500 : 0).map((i) => `<x:s${i % 97}> <x:p${i % 7}> "${n}/${i}" <x:load> .`)];
}

/** More than one step of the index. Atom maps make the texts differ. */
export const STRUCTURES = 260;
const structures = (n) =>
  range(0, n > 0 ? STRUCTURES : 0).map((i) => `<x:c${i}> <x:smiles> "[CH3:${n * 300 + i}]Cl" <x:chem> .`);

export const viewText = (n) => `CONSTRUCT { ?s <x:version> ${n} } WHERE { ?s <x:a> ?o }`;

const asData = (lines) => lines.map((line) => line.replace(/^(\S+ \S+ \S+) (\S+) \.$/, 'GRAPH $2 { $1 }')).join('\n');

function replaceGraph(db, kind, n, graph, lines) {
  return db.transaction(async (tx) => {
    await tx.update(`DROP SILENT GRAPH <${graph}>; DELETE DATA { ${asData(counter(kind, n - 1))} }`);
    await tx.loadText([...lines, ...counter(kind, n)].join('\n'), { format: 'nq' });
  });
}

export const writes = {
  commit(db, n) {
    const [old, added] = [
      [...entry(n - WINDOW), ...counter('commit', n - 1)],
      [...entry(n), ...counter('commit', n)],
    ];
    return db.update(`DELETE DATA { ${asData(old)} }; INSERT DATA { ${asData(added)} }`);
  },
  load: (db, n) => replaceGraph(db, 'load', n, 'x:load', batch(n)),
  index: (db, n) => replaceGraph(db, 'index', n, 'x:chem', structures(n)),
  view(db, n) {
    return db.transaction(async (tx) => {
      await tx.defineView('x:view', viewText(n));
      await tx.update(
        `DELETE DATA { ${asData(counter('view', n - 1))} }; INSERT DATA { ${asData(counter('view', n))} }`,
      );
    });
  },
};

/** How many writes of each kind a database says that it has had. */
export async function countsIn(db) {
  const counts = { commit: 0, load: 0, index: 0, view: 0 };
  for (const { kind, n } of await db.select('SELECT * { <x:ledger> ?kind ?n }'))
    counts[kind.value.slice(2)] = Number(n.value);
  return counts;
}

/** As sorted lines of N-Quads. */
export function expectedLines(counts) {
  const entries = range(counts.commit - WINDOW + 1, counts.commit + 1).flatMap(entry);
  const counters = Object.entries(counts).flatMap(([kind, n]) => counter(kind, n));
  return [...entries, ...counters, ...batch(counts.load), ...structures(counts.index)].sort();
}
