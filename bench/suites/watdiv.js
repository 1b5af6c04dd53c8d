/** The Waterloo SPARQL Diversity Test Suite: lines, stars, snowflakes and complex patterns. */
export default {
  data: 'rdf/watdiv/watdiv-10.nt.gz',
  workloads: { watdiv: 'rdf/watdiv/queries.jsonl' },
};
