/** The Berlin SPARQL Benchmark's two mixes, and Sparqloscope on its data. */
export default {
  data: 'rdf/bsbm/bsbm-2785.ttl.gz',
  // The queries name products of the large file, so on this one many find nothing.
  quickData: 'rdf/bsbm/bsbm-100.ttl.gz',
  workloads: {
    'bsbm-explore': 'rdf/bsbm/explore.jsonl',
    'bsbm-bi': 'rdf/bsbm/bi.jsonl',
    sparqloscope: 'rdf/bsbm/sparqloscope.jsonl',
  },
};
