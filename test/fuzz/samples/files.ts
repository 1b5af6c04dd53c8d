/** Valid files. */
const v2000 = `ethanoate
  sample

  4  3  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
    1.2990    0.7500    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
    2.5981    0.0000    0.0000 O   0  5  0  0  0  0  0  0  0  0  0  0
    1.2990    2.2500    0.0000 O   0  0  0  0  0  0  0  0  0  0  0  0
  1  2  1  1  0  0  0
  2  3  1  0  0  0  0
  2  4  2  0  0  0  0
M  CHG  1   3  -1
M  ISO  1   1  13
M  END
`;

const v3000 = `
  sample

  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 3 2 0 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0 MASS=13
M  V30 2 N 1.3 0.75 0 0 -
M  V30 CHG=1
M  V30 3 Cl 2.6 0 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 1 2 CFG=1
M  V30 2 1 2 3
M  V30 END BOND
M  V30 END CTAB
M  END
`;

export const sdFiles = [
  v2000,
  v3000,
  `${v2000}> <pKa> (1)\n4.76\n\n> DT12\n>100\nmore\n\n$$$$\n${v3000}> <id>\n007\n\n$$$$\n`,
];

const smiles = [
  'CC(=O)Oc1ccccc1',
  'C[C@@H](N)C(=O)[O-].[Na+]',
  'F/C=C\\C#N',
  '[13CH3:1]C%10CC%10 |$;;$|',
  'c1cc[nH]c1*',
];

export const structures = [...smiles, '[#6;R2,X3&!H0]~[$(C=O)]-,:[a]', v2000, v3000];

export const smilesFiles = [
  smiles.map((text, i) => `${text} name ${i}\n`).join(''),
  '# comment\nid,smiles,name,mass\n1,CCO,"ethanol, ""dry""\nsecond line",46.07\n2,,unknown,\n',
  'sep=;\nCanonical SMILES;Title\r\n"c1ccccc1";benzene\r\n',
  'CCN\tamine\t1e3\nO=C=O\tgas\t-.5\n',
];

const triples = String.raw`<urn:s> <urn:p> <urn:o\u00e9> .
_:a.b <urn:p> "tab\t \"q\" \U0001F600 é" . # comment
<urn:s><urn:p>"1"^^<http://www.w3.org/2001/XMLSchema#integer>.
<urn:s> <urn:p> "x"@ar-EG--rtl .
<urn:s> <urn:p> <<( _:a.b <urn:p> "" )>> .
`;

const turtle = String.raw`@prefix : <urn:e:> .
BASE <http://example.org/a/>
:s a :C ; :p 1, -2.5, 1e3, true ; # comment
  :q "a"@en, "b"^^:t, """long "é" ""
line\n""" ; .
[] :p [ :q [ a : ] ; :r :a.b, :%41\,b:c ], <../f>, <>.
:s :p (1 :o), 'single' ~ :r {| :q 1 |} .
PREFIX : <other#>
<< :s :p :o >> :p _:n .
:s :p :o .
`;

export const rdfFiles = {
  nt: triples,
  nq: `${triples}<urn:s> <urn:p> "g" <urn:g> .\n_:a <urn:p> _:b _:g .\n`,
  ttl: turtle + triples,
  trig: `${turtle}:g {\n:s :p :o .\n:s :p [ :q 1 ] }\nGRAPH _:g { :s :p 2 }\n`,
};

export const templates = [
  '#sparql($r) SELECT ?o ?l { $entity :p ?o OPTIONAL { ?o rdfs:label ?l } } #end$r.count #foreach($x in $r)#url($x.o)#escapeHTML($x.L)#end$foreach.index#end',
  '#sparql($r) ASK { $entity :n [] FILTER("$urlContext" != <urn:$entity.value.length()>) } #end#if($r && 7 / 2 == 3)a#elseif(!$r || -1 < 2.5)b#{else}c#end',
  '#m("<" 2)#macro(m $a $n)<i title="$a">${a}$!n</i>#end#macro(box)<p>$bodyContent</p>#end#@box()#escapeIRI($entity)#end',
  '#set($m = {"k": [1, 2], "e": $entity})#set($s = "<$m.k[1]>")$s.substring(1, 2).split("") $m.put("a", $m.keySet()) $m.k.add(3) \\$x ## comment\n#* block *#',
  '#foreach($n in [3..1])<a href="/x?n=$n">$velocityCount</a>#if($n % 2 == 0)#break#end#end #define($d)<b>#[[#end]]#</b>#end$d',
  '#more("part/x.vm", {"n": 20, "e": $entity})more#end #parse("common.vm")#show($entity) #heading($entity)',
  '$utils.localName($utils.expand(":a")) $utils.iri("urn:y").isIRI() $utils.number(1234.5) $utils.subscripts($utils.formula("CCO")) $utils.picture("CO", 90, 60)',
  `#sparql($t) CONSTRUCT WHERE { $entity ?p ?o } #end$t.get(0).object.datatype $utils.svg('<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0" fill="red"/></svg>')`,
];
