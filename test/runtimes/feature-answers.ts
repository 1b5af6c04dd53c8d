/** What `features.js` fetches, and what it must give in every runtime. */

export const documents: Record<string, string | Uint8Array> = {
  '/latin1.rdf': Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-1"?>
     <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:value="é"/></rdf:RDF>`,
    'latin1',
  ),
  '/context.json': '{ "@context": { "name": "urn:x:name" } }',
  '/reply.json': '{ "items": [{ "n": 1 }, { "n": 2 }] }',
  '/reply.xml': '<items><item n="3"/><item n="4"/></items>',
  '/results.srj':
    '{ "head": { "vars": ["o"] }, "results": { "bindings": [{ "o": { "type": "literal", "value": "far" } }] } }',
  '/results.srx': `<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="o"/></head>
     <results><result><binding name="o"><literal>away</literal></binding></result></results></sparql>`,
};

export const featureAnswers = {
  functions: ['0cc175b9c0f1b6a831c399e269772661 36 true'],
  querySync: true,
  streams: [['urn:x:cheese', 'urn:x:jerry'], 6],
  transactions: 4,
  dump: 6,
  snapshot: 6,
  timeout: 'TIMEOUT',
  signal: 'ABORTED',
  files: ['USAGE', 'USAGE', 'USAGE'],
  explain: true,
  gzip: ['é'],
  rdfXml: ['é'],
  jsonLd: ['é'],
  substructure: ['urn:x:phenol'],
  similarity: ['urn:x:ethanol'],
  chemicalFiles: ['C2H5Br'],
  inference: ['urn:x:tom'],
  views: ['urn:x:jerry', 'urn:x:tom'],
  paths: [['urn:x:tom', 'urn:x:jerry', 'urn:x:cheese']],
  checkOntology: ['unknown-class', 'unknown-property'],
  check: ['syntax'],
  jsonReply: ['1', '2'],
  xmlReply: ['3', '4'],
  xquery: ['7'],
  service: ['far'],
  serviceXml: ['away'],
};
