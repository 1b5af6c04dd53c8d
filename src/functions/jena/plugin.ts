/** Jena's library of property functions, under each of the names that it has had. */
import type { PropertyFunction } from '../procedures/definitions.js';
import { membersOf } from './containers.js';
import { index, length, member } from './lists.js';
import { assign, blankNode, concat, splitIRI, str, strSplit, textMatch, versionARQ } from './terms.js';

const HOSTS = ['http://jena.apache.org/ARQ/', 'http://jena.hpl.hp.com/ARQ/'];
const PACKAGES = ['org.apache.jena', 'com.hp.hpl.jena'].map((root) => `java:${root}.sparql.pfunction.library.`);

const list = { member, index, length };

const apf = {
  ...{
    assign,
    blankNode,
    bnode: blankNode,
    concat,
    splitIRI,
    splitURI: splitIRI,
    str,
    strSplit,
    textMatch,
    versionARQ,
  },
  ...{ bag: membersOf('Bag'), seq: membersOf('Seq'), alt: membersOf('Alt'), container: membersOf('Bag', 'Seq', 'Alt') },
  ...{ listMember: member, listIndex: index, listLength: length },
};

function inNamespace(namespace: string, functions: Record<string, Omit<PropertyFunction, 'iri'>>): PropertyFunction[] {
  return Object.entries(functions).map(([name, definition]) => ({ ...definition, iri: namespace + name }));
}

export const jena = {
  propertyFunctions: [
    ...HOSTS.flatMap((host) => inNamespace(`${host}list#`, list)),
    ...[...HOSTS.map((host) => `${host}property#`), ...PACKAGES].flatMap((namespace) => inNamespace(namespace, apf)),
  ],
};
