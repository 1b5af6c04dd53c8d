/** Every place where the runner asks for less than the expected answer, letter for letter. */

/** Tests that no engine can pass together with the rest. */
export const leftOut: Readonly<Record<string, string>> = {
  'sparql/sparql10/sort#dawg-sort-11':
    'It sorts "Fred" before "Alice"^^xsd:string, but since RDF 1.1 both are xsd:string, as sparql12/rdf11 tests.',
};

/**
 * Tests whose answers hold computed numbers in another spelling than Tercet's. The standard fixes the value and the
 * datatype of a computed number but not its lexical form, and the suites spell them in several ways. These tests
 * compare numbers by datatype and value. All others compare lexical forms.
 */
export const numbersByValue: ReadonlySet<string> = new Set([]);
