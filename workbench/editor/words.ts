const words = (text: string): string[] => text.trim().split(/\s+/);

export const KEYWORDS = words(`
  ADD ALL AS ASC ASK BASE BIND BY CLEAR CONSTRUCT COPY CREATE DATA DEFAULT DELETE DESC DESCRIBE DISTINCT DROP EXISTS
  FILTER FROM GRAPH GROUP HAVING IN INSERT INTO LIMIT LOAD MINUS MOVE NAMED NOT OFFSET OPTIONAL ORDER PREFIX REDUCED
  SELECT SEPARATOR SERVICE SILENT TO UNDEF UNION USING VALUES VERSION WHERE WITH`);

export const BUILT_INS = words(`
  ABS AVG BNODE BOUND CEIL COALESCE CONCAT CONTAINS COUNT DATATYPE DAY ENCODE_FOR_URI FLOOR GROUP_CONCAT hasLANG
  hasLANGDIR HOURS IF IRI isBLANK isIRI isLITERAL isNUMERIC isTRIPLE isURI LANG LANGDIR LANGMATCHES LCASE MAX MD5 MIN
  MINUTES MONTH NOW OBJECT PREDICATE RAND REGEX REPLACE ROUND sameTerm SAMPLE SECONDS SHA1 SHA256 SHA384 SHA512 STR
  STRAFTER STRBEFORE STRDT STRENDS STRLANG STRLANGDIR STRLEN STRSTARTS STRUUID SUBJECT SUBSTR SUM TIMEZONE TRIPLE TZ
  UCASE URI UUID YEAR`);

/** What Tercet adds to SPARQL. */
export const EXTENSIONS = words('DEFINE FUNCTION GET NAMEDV OVER PARTITION POST rowNumber STR_SUBST strSubst TABLE');

/** Offered in completions, which then declare them. */
export const WELL_KNOWN_PREFIXES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  dcat: 'http://www.w3.org/ns/dcat#',
  dcterms: 'http://purl.org/dc/terms/',
  foaf: 'http://xmlns.com/foaf/0.1/',
  geo: 'http://www.opengis.net/ont/geosparql#',
  obo: 'http://purl.obolibrary.org/obo/',
  prov: 'http://www.w3.org/ns/prov#',
  schema: 'http://schema.org/',
  sh: 'http://www.w3.org/ns/shacl#',
  skos: 'http://www.w3.org/2004/02/skos/core#',
  void: 'http://rdfs.org/ns/void#',
  wd: 'http://www.wikidata.org/entity/',
  wdt: 'http://www.wikidata.org/prop/direct/',
};
