import type { Quad } from '@rdfjs/types';
import { writeQuads } from '../io/write.js';
import { factory } from '../terms/factory.js';
import { dumpRules } from './arguments/option-rules.js';
import { termPattern } from './arguments/pattern.js';
import { checkOptions } from './arguments/rules.js';
import { graphTerm } from './arguments/terms.js';
import type { DumpOptions } from './options.js';
import { matches } from './patterns.js';
import { LazyReading } from './reading.js';
import type { Session } from './session.js';

export function dump(session: Session, options: DumpOptions = {}): AsyncIterable<string> {
  checkOptions(options, dumpRules, 'dump');
  const { format = 'nq' } = options;
  const { prefixes } = session.environment.settings({ prefixes: options.prefixes });
  const graph = options.graph === undefined ? undefined : graphTerm(options.graph);
  const pattern = termPattern(null, null, null, graph);
  const reading = new LazyReading(session, {}, ({ snapshot }) => matches(pattern, snapshot));
  try {
    const chunks = chunksOf(reading, graph !== undefined);
    reading.closeWith(chunks);
    return writeQuads(chunks, { format, prefixes });
  } catch (error) {
    reading.close();
    throw error;
  }
}

async function* chunksOf(reading: LazyReading<Quad>, asTriples: boolean): AsyncIterable<Quad[]> {
  try {
    for (let quads = await reading.next(); quads.length > 0; quads = await reading.next()) {
      yield asTriples ? quads.map(({ subject, predicate, object }) => factory.quad(subject, predicate, object)) : quads;
    }
  } finally {
    reading.close();
  }
}
