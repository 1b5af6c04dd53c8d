/** Real data with long literals: how it loads, and how soon a new process has its first answer. */
const query = `
  PREFIX chebi: <http://bioinfo.uochb.cas.cz/0.9/chebi#>
  SELECT ?name { ?compound chebi:identifier "15365" ; chebi:primaryName/chebi:primaryNameValue ?name }`;

export default {
  data: 'chem/chebi/data.ttl.gz',
  quickData: 'chem/chebi/sample.ttl.gz',
  workloads: { chebi: [{ id: 'look-up', template: 'look-up', query }] },
  firstQuery: query,
};
