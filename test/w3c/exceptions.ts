/** Every place where the runner asks for less than the expected answer, letter for letter. */

/** Tests that no engine can pass together with the rest. */
export const leftOut: Readonly<Record<string, string>> = {
  'sparql/sparql10/sort#dawg-sort-11':
    'It sorts "Fred" before "Alice"^^xsd:string, but since RDF 1.1 both are xsd:string, as sparql12/rdf11 tests.',
};

/**
 * The columns in which numbers are compared by datatype and value. Everywhere else their spelling must match too.
 *
 * The standard does not fix the spelling of a computed number, and no one rule gives all that the suites expect: a whole
 * decimal is "1" in divide-numbers-cast but "2.0" in coalesce01, and a double is "2100" in agg-sum-distinct but "3.21E4"
 * in agg-sum-02. Tercet writes the canonical forms of XML Schema 1.1.
 */
export const numbersByValue: Readonly<Record<string, readonly string[]>> = {
  'sparql/sparql10/expr-ops#add-numbers-cast': ['result'],
  'sparql/sparql10/expr-ops#subtract-numbers-cast': ['result'],
  'sparql/sparql10/expr-ops#multiply-numbers-cast': ['result'],
  'sparql/sparql10/expr-ops#divide-numbers-cast': ['result'],
  'sparql/sparql10/expr-ops#unplus-2': ['result'],
  'sparql/sparql10/expr-ops#unminus-2': ['result'],
  'sparql/sparql11/aggregates#agg-avg-02': ['avg'],
  'sparql/sparql11/aggregates#agg-err-02': ['avg'],
  'sparql/sparql11/aggregates#agg-avg-distinct': ['avg'],
  'sparql/sparql11/aggregates#agg-sum-distinct': ['sum'],
  'sparql/sparql11/cast#cast-float': ['float'],
  'sparql/sparql11/cast#cast-double': ['double'],
  'sparql/sparql11/functions#plus-1-corrected': ['sum'],
  'sparql/sparql11/functions#coalesce01': ['div'],
  // These also expect a stored double in another spelling than their data has. Tercet returns terms as they went in,
  // as sparql12/grouping#group01 and sparql10/distinct require.
  'sparql/sparql11/cast#cast-decimal': ['decimal', 'v'],
  'sparql/sparql11/aggregates#agg-min-02': ['min'],
  'sparql/sparql11/csv-tsv-res#tsv03': ['o'],
};
