import type { Quad } from '@rdfjs/types';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { messageOf, TercetError } from '../../terms/errors.js';
import type { FileInput } from '../file-format.js';

export async function* readRdfXml(input: FileInput): AsyncIterable<Quad[]> {
  const parser = new RdfXmlParser({ dataFactory: input.factory, baseIRI: input.baseIRI, trackPosition: true });
  const xml = (parser as unknown as { saxParser: { line: number; write(text: string): void; close(): void } })
    .saxParser;
  const quads: Quad[] = [];
  parser.push = (quad: Quad) => quads.push(quad) > 0;
  try {
    for await (const text of input.text()) {
      xml.write(text);
      yield quads.splice(0);
    }
    xml.close();
  } catch (cause) {
    throw cause instanceof TercetError ? cause : input.error(messageOf(cause), { line: xml.line, cause });
  }
}
