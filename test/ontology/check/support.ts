import { afterAll, beforeAll } from 'vitest';
import { open, type Database, type OpenOptions } from '../../../src/index.js';
import { prefixes } from '../support.js';

export const PEOPLE = `
  :Person owl:disjointWith :Company, :City . :Company owl:disjointWith :City .
  :Student rdfs:subClassOf :Person . :Startup rdfs:subClassOf :Company . :Artist a owl:Class .
  :Agent owl:equivalentClass [ owl:unionOf (:Person :Company) ] .
  :ArtStudent owl:intersectionOf (:Student :Artist) .
  :knows rdfs:domain :Person ; rdfs:range :Person .
  :worksFor rdfs:domain :Person ; rdfs:range :Company .
  :employs owl:inverseOf :worksFor . :founded rdfs:subPropertyOf :worksFor .
  :basedIn rdfs:domain :Company ; rdfs:range :City .
  :owns rdfs:domain [ owl:unionOf (:Person :Company) ] .
  :name rdfs:range xsd:string . :age rdfs:domain :Person ; rdfs:range xsd:nonNegativeInteger .
  :height rdfs:range xsd:decimal . :born rdfs:range xsd:date . :note rdfs:range rdfs:Literal .
  :code rdfs:range [ owl:unionOf (xsd:integer xsd:string) ] . :likes a owl:ObjectProperty .
  :ada a :Student, :Pilot ; :name "Ada" ; :age 36 ; :worksFor :acme ; :nickname "A" .
  GRAPH :other { :acme a :Firm ; :motto "Go" }`;

/** Each finding as its code and the text that it points at. */
export async function findings(db: Database, text: string, options?): Promise<string[]> {
  const lines = text.split('\n');
  return (await db.check(text, options)).map(
    ({ code, line, column, endColumn }) => `${code} ${lines[line - 1].slice(column - 1, endColumn - 1)}`,
  );
}

/** One database for all the tests of a file or a suite. */
export function sharedDatabase(statements: string, options: OpenOptions = {}): () => Database {
  let db: Database;
  beforeAll(async () => {
    db = await open({ prefixes, ...options });
    await db.update(`INSERT DATA { ${statements} }`);
  });
  afterAll(() => db.close());
  return () => db;
}
