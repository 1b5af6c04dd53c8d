/** The names that RDF, RDFS, OWL and XSD define, which are known whether or not the data uses them. */
import { namespaces } from '../../terms/vocabulary.js';
import { INTEGER_RANGES } from '../../terms/xsd/numbers.js';

const names = (prefix: keyof typeof namespaces, list: string): string[] =>
  list.split(/\s+/).map((name) => namespaces[prefix] + name);

export const STANDARD_PROPERTIES: ReadonlySet<string> = new Set([
  ...names('rdf', 'type first rest value subject predicate object reifies language direction langRange'),
  ...names('rdfs', 'label comment seeAlso isDefinedBy member subClassOf subPropertyOf domain range'),
  ...names(
    'owl',
    `allValuesFrom annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith
     bottomDataProperty bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom
     disjointUnionOf disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports
     incompatibleWith intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality
     minQualifiedCardinality onClass onDataRange onDatatype oneOf onProperties onProperty priorVersion
     propertyChainAxiom propertyDisjointWith qualifiedCardinality sameAs someValuesFrom sourceIndividual
     targetIndividual targetValue topDataProperty topObjectProperty unionOf versionInfo versionIRI withRestrictions`,
  ),
  ...names(
    'xsd',
    'length minLength maxLength pattern minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits',
  ),
]);

/** The classes whose members are properties. */
export const PROPERTY_CLASSES: readonly string[] = [
  ...names('rdf', 'Property'),
  ...names('rdfs', 'ContainerMembershipProperty'),
  ...names(
    'owl',
    `ObjectProperty DatatypeProperty AnnotationProperty AsymmetricProperty DeprecatedProperty FunctionalProperty
     InverseFunctionalProperty IrreflexiveProperty OntologyProperty ReflexiveProperty SymmetricProperty
     TransitiveProperty`,
  ),
];

/** The classes whose members are classes. */
export const CLASS_CLASSES: readonly string[] = [
  ...names('rdfs', 'Class Datatype'),
  ...names('owl', 'Class DataRange DeprecatedClass Restriction'),
];

/** `xsd:string` and the datatypes derived from it. */
export const STRING_TYPES: readonly string[] = names(
  'xsd',
  'string normalizedString token language Name NCName NMTOKEN ID IDREF ENTITY',
);

export const DATATYPES: ReadonlySet<string> = new Set([
  ...STRING_TYPES,
  ...INTEGER_RANGES.keys(),
  ...names('rdf', 'langString dirLangString PlainLiteral HTML XMLLiteral JSON'),
  ...names('owl', 'real rational'),
  ...names(
    'xsd',
    `boolean decimal float double dateTime dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay duration
     dayTimeDuration yearMonthDuration anyURI hexBinary base64Binary QName NOTATION`,
  ),
]);

export const STANDARD_CLASSES: ReadonlySet<string> = new Set([
  ...PROPERTY_CLASSES,
  ...CLASS_CLASSES,
  ...DATATYPES,
  ...names('rdf', 'Statement List Bag Seq Alt CompoundLiteral'),
  ...names('rdfs', 'Resource Literal Container Proposition'),
  ...names(
    'owl',
    `Thing Nothing NamedIndividual Ontology AllDifferent AllDisjointClasses AllDisjointProperties Annotation Axiom
     NegativePropertyAssertion`,
  ),
]);
