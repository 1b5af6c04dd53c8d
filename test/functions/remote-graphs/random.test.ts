import { expect, it } from 'vitest';
import { parse } from '../../../src/syntax/parse.js';
import { storeOf } from '../../reference/evaluator/dataset.js';
import { answer } from '../../reference/evaluator/requests.js';
import { Undecided } from '../../reference/evaluator/solutions.js';
import { prefixes, Vocabulary } from '../../reference/random/data.js';
import { Dice } from '../../reference/random/dice.js';
import { Group } from '../../reference/random/patterns.js';
import { render } from '../../reference/random/text.js';
import { answerDifference } from '../../reference/difference.js';
import { openTemporary } from '../../support/backends.js';
import { serveEndpoint } from '../../support/endpoint.js';
import { parseRdf } from '../../support/rdf.js';

const DATASETS = [
  'FROM :g1 FROM NAMED :g1 FROM NAMED :g2',
  'FROM :g1 FROM :g2 FROM NAMED :g1',
  'FROM :g2 FROM NAMED :g1',
];
const quadsOf = (lines: string[]) =>
  parseRdf([`PREFIX : <${prefixes['']}> PREFIX xsd: <${prefixes.xsd}>`, ...lines].join('\n'));

it.each([1, 2])('agrees with the reference when one graph is at an endpoint: seed %i', async (seed) => {
  const dice = new Dice(seed);
  const terms = new Vocabulary(dice, dice.between(3, 7));
  // Blank nodes come back under other labels, by which ties can't be compared.
  const quads = quadsOf(terms.data().map((line) => line.replaceAll('_:', ':')));
  const graph = `${prefixes['']}g1`;
  const remote = await openTemporary('memory');
  await remote.add(quads);
  const { url: endpoint } = await serveEndpoint(remote, { cap: dice.pick([undefined, 20]) });
  const db = await openTemporary('memory', { prefixes, graphs: { [graph]: { endpoint, graph } } });
  await db.add(quads.filter((quad) => quad.graph.value !== graph));

  for (let i = 0; i < 12; i++) {
    const text = render(new Group(terms, dice.pick([1, 2, 2])).select({ mayTie: true, dataset: dice.pick(DATASETS) }));
    try {
      const expected = answer(parse(text, { prefixes }) as never, storeOf(quads));
      expect(answerDifference(await db.query(text), expected), text).toBeUndefined();
    } catch (error) {
      if (!(error instanceof Undecided)) throw new Error(`${text}\n${(error as Error).message}`, { cause: error });
    }
  }
});
