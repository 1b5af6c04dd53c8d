/** Reads the manifests of the W3C test suites. */
import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type * as RDF from '@rdfjs/types';
import { w3cPath } from './locations.js';
import { Description, parseRdf } from './rdf.js';

export const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

/** Where the suites are published. Files are read as if from there, since expected results hold their IRIs. */
const PUBLISHED = 'https://w3c.github.io/rdf-tests/';

export interface ManifestEntry {
  /** The manifest's folder and the end of the test's IRI, such as `sparql/sparql11/bind#bind01`. */
  readonly id: string;
  readonly name: string;
  /** The local name of its class, such as `QueryEvaluationTest` or `TestTurtleEval`. */
  readonly type: string;
  /** An IRI, which is also the file's base and can be given to `readIri`, or a node to look up in `manifest`. */
  readonly action: RDF.Term;
  readonly result?: RDF.Term;
  readonly node: RDF.Term;
  readonly manifest: Description;
}

/** The local file that an IRI in a manifest stands for. */
export function fileOf(iri: string): string {
  if (!iri.startsWith(PUBLISHED)) throw new Error(`${iri} is not a file of the W3C suites.`);
  return w3cPath(decodeURIComponent(iri.slice(PUBLISHED.length)));
}

export const readIri = (iri: string): string => readFileSync(fileOf(iri), 'utf8');

const localName = (iri: string) => iri.replace(/^.*[#/]/, '');

/** The tests of the manifests and of all that they include, each once. Files are given by `w3cPath(…)`. */
export function readManifest(...files: string[]): ManifestEntry[] {
  const seen = new Set<string>();

  function read(iri: string): ManifestEntry[] {
    if (seen.has(iri)) return [];
    seen.add(iri);
    const manifest = new Description(parseRdf(readIri(iri), iri));
    const members = (property: string) => manifest.objects(MF + property).flatMap((head) => manifest.list(head));
    const folder = iri.slice(PUBLISHED.length, iri.lastIndexOf('/'));
    const entries = members('entries').map((node) => ({
      id: `${folder}#${localName(node.value)}`,
      name: manifest.one(node, `${MF}name`)?.value ?? localName(node.value),
      type: localName(manifest.one(node, RDF_TYPE)!.value),
      action: manifest.one(node, `${MF}action`)!,
      result: manifest.one(node, `${MF}result`),
      node,
      manifest,
    }));
    return [...entries, ...members('include').flatMap((included) => read(included.value))];
  }

  return files.flatMap((file) => read(PUBLISHED + relative(w3cPath(), file).replaceAll(sep, '/')));
}
