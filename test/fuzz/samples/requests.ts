/** Valid requests that between them use the whole language, and data that they match. */
const lines = (text: string) => text.trim().split(/\n(?! )/);

export const prefixes = { '': 'urn:x:', gleen: 'java:edu.washington.sig.gleen.' };

export const data = `PREFIX : <urn:x:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
  :a a :C ; :p :b, [ :q 2.5 ] ; :n 1 ; rdfs:label "Ada"@en ; :when "2020-02-29T10:00:00Z"^^xsd:dateTime ; :list (1 :b) .
  :b a :D ; :p :c ; :q :a ; :n 2e0 ; rdfs:label "b c" ; <urn:tercet:chem:smiles> "CC(=O)Oc1ccccc1" .
  :c :p :a {| :n 3 |} ; <urn:tercet:chem:smiles> "C[C@H](N)C(=O)O" .
  :C rdfs:subClassOf :D ; owl:disjointWith :E . :q rdfs:subPropertyOf :p ; rdfs:domain :D ; rdfs:range :C .
  :g { :a :p :c . :c :n "x"^^xsd:integer }`;

export const queries = lines(String.raw`
BASE <http://example.org/a/> PREFIX e: <b#> VERSION "1.2" SELECT DISTINCT ?s (?n + 1 AS ?m) { ?s :n ?n ; a :C, e:x\.y } ORDER BY DESC(?n) ?s LIMIT 5 OFFSET 1
SELECT REDUCED * FROM :g FROM NAMED :g { { ?s :p ?o } UNION { GRAPH ?g { ?s ?p [] } } OPTIONAL { ?o :n ?n FILTER(?n > 1) } MINUS { ?s :q ?o } } VALUES ?s { :a UNDEF }
SELECT ?s (COUNT(DISTINCT *) AS ?c) (SUM(?n) / AVG(?n) AS ?r) (GROUP_CONCAT(?n; SEPARATOR=", ") AS ?all) { ?s ?p ?n } GROUP BY ?s (STR(?p) AS ?k) HAVING (MIN(?n) <= MAX(?n)) ORDER BY SAMPLE(?n)
SELECT * { ?s (:p|^:q)+/!(a|^:n)?/:p* ?o . ?s :list (?first ?second) . [ :q ?x ] ^:p _:b FILTER NOT EXISTS { ?o :q ?s } }
SELECT * { << ?s :p ?o ~ ?r >> :n ?n . ?s :p ?o ~ :r {| :n ?m |} . ?r rdf:reifies <<( ?a ?b ?c )>> BIND(<<( ?a :p 1 )>> AS ?t) }
SELECT * { VALUES (?x ?y) { (1 "a"@en--ltr) (-2.5e0 '''b\n\u00e9''') (true <<( :a :p "1"^^xsd:int )>>) } { SELECT ?x { ?s :n ?x } LIMIT 2 } } # comment
SELECT * { ?s rdfs:label ?l BIND(CONCAT(SUBSTR(?l, 2, 1), UCASE(?l), LCASE(?l), STRBEFORE(?l, "d"), STRAFTER(?l, " "), ENCODE_FOR_URI(?l)) AS ?x) FILTER(STRLEN(?l) IN (3, 4) || !CONTAINS(?l, "a")) }
SELECT * { ?s rdfs:label ?l BIND(REPLACE(?l, "(a|b)+[^c-e]\\p{L}{1,2}$", "$1\\$", "i") AS ?x) FILTER(REGEX(?l, "^[a-z-[aeiou]]\\s*.?", "smix") && LANGMATCHES(LANG(?l), "*")) }
SELECT (STRDT("1", xsd:byte) AS ?a) (STRLANG("a", "en") AS ?b) (STRLANGDIR("a", "ar", "rtl") AS ?c) (IRI("urn:y") AS ?d) (BNODE("a") AS ?e) (MD5("a") AS ?f) (SHA256(STRUUID()) AS ?g) {}
SELECT (YEAR(?w) + MONTH(?w) * SECONDS(?w) AS ?a) (TIMEZONE(?w) AS ?b) (TZ(NOW()) AS ?c) (?w < "2021-01-01T24:00:00-14:00"^^xsd:dateTime AS ?d) (xsd:dateTime(STR(?w)) AS ?e) { :a :when ?w }
SELECT (ROUND(-?n / 3) AS ?a) (xsd:integer(?n * 1e3) AS ?b) (xsd:decimal(ABS(?n)) AS ?c) (IF(BOUND(?n), CEIL(?n), COALESCE(?z, FLOOR(0.5))) AS ?d) (xsd:boolean("1") AS ?e) { ?s :n ?n }
ASK { ?s ?p ?o FILTER(isTriple(?o) && sameTerm(SUBJECT(?o), OBJECT(TRIPLE(?s, ?p, ?o))) || hasLANG(?o) || DATATYPE(?o) NOT IN (xsd:string)) }
CONSTRUCT { ?s :r [ :n (?n 1) ] . ?s :p ?n {| :q _:b |} } WHERE { ?s :n ?n } LIMIT 3
CONSTRUCT WHERE { ?s :p ?o }
DESCRIBE :a ?o FROM <urn:tercet:default> { :a :p ?o }
SELECT * { ?s :p ?o SERVICE SILENT <http://127.0.0.1/sparql> { ?o :n ?n FILTER(?n > 1) OPTIONAL { ?o :p+ ?z } } }
DEFINE input:inference "rules" SELECT * { ?x a :D ; :p/:p? ?y . ?x ?p :a }
SELECT ?z FROM <urn:v> [ CONSTRUCT { ?x :r ?y } FROM <urn:tercet:default> WHERE { ?x :p ?y }
  UNION CONSTRUCT { ?x :r ?z } FROM <urn:v> WHERE { ?x :r ?y . ?y :r ?z } ] WHERE { :a :r ?z }
SELECT * FROM NAMED <urn:v> [ CONSTRUCT { [[:pair(?x, ?y)]] :of ?x } WHERE { ?x :p ?y MINUS { ?x :q ?y } } ] { GRAPH <urn:v> { [[:pair(?a, :b)]] :of ?o } }
SELECT * FROM <urn:stored> { :a :reaches ?o BIND([[:f(?o, 1)]] AS ?k) BIND(strSubst(STR(?o), "^urn:(.+)$", "$1 of $o") AS ?l) }
FUNCTION :label (?thing -> ?text) { ?thing rdfs:label ?text } SELECT * { ?s :p ?o BIND(:label(?s) AS ?l) BIND ?m AS :label(?o) }
FUNCTION :next (?x -> ?y, ?n) { ?x :p ?y ; :n ?n } SELECT * { ?s a ?c BIND(:next(?s) AS (?y ?n)) BIND(rowNumber() OVER (PARTITION BY ?c ORDER BY DESC(?n)) AS ?i) }
FUNCTION :get GET (?id -> ?a ?b) SERVICE <http://127.0.0.1/e> [ "id" -> ?id ] -> json "$.entries[*]" :: "$.id" "xs:string" "$.n[*]" "xs:integer"
  SELECT * { ?s :missing ?o BIND(:get(?o) AS (?a ?b)) }
FUNCTION :price POST ALL (?t -> ?t ?cost) TABLE CONCAT("http://127.0.0.1/", "q") [ "rows" -> POST DATA "count" -> COUNT(*) ] -> xml "//row" :: "title" "xs:string" "cost" "xs:decimal"
  SELECT * { ?s :missing ?o BIND(:price(?o) OVER (PARTITION BY ?s) AS (?o ?c)) }
SELECT * { :a gleen:OnPath ("([:p]|[:q])+" ?o) . (:a "[:p]+/[:q]" ?end) gleen:Subgraph (?x ?y ?z) }
SELECT * { [ xpr:path ?n ; xpr:step ?i ; xpr:subject ?s ; xpr:predicate ?p ; xpr:object ?o ] xpr:paths [ xpr:expression ':C//:D' ; xpr:acyclic true ; xpr:limit 10 ] }
SELECT * { [ orchem:compound ?hit ; orchem:score ?score ] orchem:similaritySearch [ orchem:query "CC(=O)O" ; orchem:cutoff 0.1 ; orchem:topn 5 ] }
SELECT (chem:svg(?m, 100, 80, "C=O") AS ?svg) { ?hit sachem:substructureSearch [ sachem:query "C=O" ; sachem:tautomerMode sachem:inchiTautomers ] ; chem:smiles ?m FILTER(chem:mass(?m) < 100) }
`);

export const storedView = `CONSTRUCT { ?x :reaches ?y } WHERE { ?x :p ?y }
  UNION CONSTRUCT { ?x :reaches ?z } WHERE { GRAPH <urn:stored> { ?x :reaches ?y } ?y :p ?z }`;

export const updates = lines(String.raw`
PREFIX e: <urn:e:> INSERT DATA { :a :p _:b, [ :n (1 2.0 "c"@en) ] . GRAPH :h { e:a :p <<( :a :p 1 )>> ~ :r {| :n 1 |} } } ; DELETE DATA { :a :p :b . GRAPH :g { :a :p :c } }
WITH :g DELETE { ?s :p ?o } INSERT { ?o :q ?s . GRAPH ?s { [] :n ?n } } USING :g USING NAMED :g WHERE { ?s :p ?o OPTIONAL { ?o :n ?n } }
DELETE WHERE { ?s :n ?n . GRAPH ?g { ?s ?p ?o } } ; INSERT { ?o ?o ?o } WHERE { ?s ?p ?o }
CREATE GRAPH :h ; COPY DEFAULT TO :h ; MOVE SILENT GRAPH :h TO :g ; ADD :g TO DEFAULT ; CLEAR NAMED ; DROP SILENT GRAPH :g ; DROP ALL ;
LOAD SILENT <http://127.0.0.1/data.ttl> INTO GRAPH :h ; LOAD SILENT <file:///missing.ttl>
INSERT { [[:pair(?s, ?o)]] :n ?i ; chem:smiles "c1ccccc1O" } WHERE { ?s gleen:OnPath ("[:p]+" ?o) BIND(rowNumber() AS ?i) }
FUNCTION :label (?x -> ?l) { ?x rdfs:label ?l } INSERT { ?s :name ?t } USING <urn:stored> WHERE { ?s :reaches ?o BIND(IRI(CONCAT("urn:y:", STR(?o))) AS ?t) }
`);

export const xprPaths = lines(String.raw`
*[uri(.)=":a"]//[*;uri(.)=":p"]*[uri(.)=":c"]
:C/:p/*/out:::q/^:D
:*/in:::p[count(rp(.)/*) > 0 or not(blank(.))]/.
*[rdfs:label/"Ada"@en and :n/text()^^xsd:integer]/*/*
*[starts-with(local-name(.), 'a') or contains(namespace-uri(.), concat("x", ":"))]//*[literal-value(:n) >= 1.5]
*[string-length(normalize-space(substring(literal-value(rdfs:label), 1, 2))) != -1]/rdfs:label/text()
*[literal-dt(:n) = exp("xsd:double") and boolean(number(string(true())))]//[node(.) ; arc(.)]:D
*[substring-before(uri(.), ":") = substring-after("a:urn", ":")][:p/*[:q]]/^:p/*
`);

export const gleenPaths = [
  '([:p]|[:q])+',
  '[:p]*/([urn:x:q]?|[rdf:type]) // comment',
  '[ :p ] /* and */ / (([:p])+|[:n])*',
];
