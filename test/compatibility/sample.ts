/** What the fixtures hold: every stored feature. It must stay as it is, since the fixtures do. */
import { chem } from '../../src/chem/plugin.js';
import { blankNode, literal, namedNode, quad, type Database, type Plugin } from '../../src/index.js';

const OBJECTS = `
  :iri, "text", "", "é𝄞", "colour"@en-GB, "left"@en--ltr, "يمين"@ar--rtl, true, 42, -0.0e0, 1.5, "1.5"^^xsd:float,
  12345678901234567890123, 0.12345678901234567890123, "NaN"^^xsd:double, "7"^^xsd:int, "8"^^xsd:long,
  "9"^^xsd:nonNegativeInteger, "10"^^xsd:byte, "x"^^xsd:integer, "a:b"^^xsd:anyURI, "x"^^:type,
  "2020-01-02T03:04:05Z"^^xsd:dateTime, "2020-01-02T03:04:05"^^xsd:dateTime, "2020-01-02+01:00"^^xsd:date,
  "2020-01-02"^^xsd:date, "03:04:05"^^xsd:time, "2020"^^xsd:gYear, "P1Y2D"^^xsd:duration,
  <<( :s :p <<( :s :p "deep"@en )>> )>>, "${'long '.repeat(300)}"`;

const STRUCTURES = [
  ...['CC(=O)Oc1ccccc1C(=O)O', 'OC(=O)c1ccccc1O', 'Cn1cnc2c1c(=O)n(C)c(=O)n2C', 'C[C@H](N)C(=O)O', 'C/C=C/C', 'CCO'],
  ...['[13CH4]', '[Na+].[Cl-]', 'C1CC2CCC1C2', 'c1ccc2ccccc2c1', 'CC#N', 'not a structure'],
];

const numbers = (graph: string, from: number, to: number) =>
  `GRAPH ${graph} { :s :n ${Array.from({ length: to - from }, (_, i) => from + i).join(', ')} }`;

/** Half a surrogate pair makes its page UTF-16. */
const KEY = 'key \ud800';

/** Keeps one value in its space, and tells what it found there. */
export function keeper(found: (bytes: number[]) => void = () => {}): Plugin {
  return {
    name: 'keeper',
    unstable: {
      open: (context) => context.read(({ space }) => found([...(space.get(KEY) ?? [])])),
      afterWrite: (context) => context.write((space) => space.set(KEY, Uint8Array.of(255, 0, 1))),
    },
  };
}

export const sampleOptions = (...plugins: Plugin[]) => ({ prefixes: { '': 'urn:x:' }, plugins: [chem(), ...plugins] });

/** Leaves thousands of terms unused, for a compaction to remove. */
export async function writeFirstPart(db: Database): Promise<void> {
  await db.update(`
    INSERT DATA { ${numbers(':gone', 10_000, 12_100)} };
    INSERT DATA { :s :p ${OBJECTS} . GRAPH :named { :s :p ${OBJECTS} } ${numbers(':many', 100, 1200)} };
    INSERT DATA { ${STRUCTURES.map((smiles, i) => `:c${i} chem:smiles "${smiles}" .`).join(' ')} };
    DROP GRAPH :gone; CREATE GRAPH :empty`);
}

export async function writeSecondPart(db: Database): Promise<void> {
  await db.add([
    quad(blankNode('node'), namedNode('urn:x:p'), literal('blank')),
    quad(namedNode('urn:x:s'), namedNode('urn:x:p'), blankNode('node'), blankNode('graph')),
  ]);
  await db.update('DELETE DATA { GRAPH :many { :s :n 1199 } }');
  await db.defineView('urn:x:view', 'CONSTRUCT { ?s <big> ?n } FROM own:many WHERE { ?s :n ?n FILTER(?n > 1196) }', {
    prefixes: { own: 'urn:x:' },
    baseIRI: 'http://example.org/',
  });
}
