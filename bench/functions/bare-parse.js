// The peer: saxes, without namespaces, counting rows. It has a process of its own, since Tercet's use of the same parser
// would change how V8 compiles it.
import { SaxesParser } from '@rubensworks/saxes';
import { fetchScores } from './workflow.js';

async function parse(chunks) {
  const [parser, decoder] = [new SaxesParser(), new TextDecoder()];
  let rows = 0;
  parser.on('opentag', ({ name }) => (rows += name === 'row'));
  parser.on('text', () => undefined);
  for await (const chunk of chunks) parser.write(decoder.decode(chunk, { stream: true }));
  parser.close();
  return rows;
}

const origin = process.argv[2];
const held = [];
for await (const chunk of (await fetchScores(origin)).body) held.push(chunk);
await parse(held);
process.on('message', async (from) =>
  process.send(await parse(from === 'memory' ? held : (await fetchScores(origin)).body)),
);
process.send(held.reduce((bytes, { length }) => bytes + length, 0));
