/** SP²Bench: a bibliography, with queries that punish a weak optimiser. */
export default {
  data: 'rdf/sp2bench/sp2b-1m.ttl.gz',
  quickData: 'rdf/sp2bench/sp2b-50k.ttl.gz',
  workloads: { sp2bench: 'rdf/sp2bench/queries.jsonl' },
};
