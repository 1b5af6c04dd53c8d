// The peer: saxes, on bytes that are already in memory, without namespaces, counting rows. It has a process of its own,
// since Tercet's use of the same parser would change how V8 compiles it.
import { SaxesParser } from '@rubensworks/saxes';
import { scoresAt } from './scores.js';

const CHUNK = 65_536;
const bytes = await scoresAt(process.argv[2]);

function parse() {
  const [parser, decoder] = [new SaxesParser(), new TextDecoder()];
  let rows = 0;
  parser.on('opentag', ({ name }) => (rows += name === 'row'));
  parser.on('text', () => undefined);
  for (let at = 0; at < bytes.length; at += CHUNK) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
  }
  parser.close();
  return rows;
}

parse();
process.on('message', () => process.send(parse())).send(bytes.length);
