import type { FormatNames } from '../../io/formats.js';
import { resultFormats } from '../../io/results/write.js';
import { quadFormats } from '../../io/write.js';
import { makesGraph } from '../../syntax/request.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import { readJson } from '../http/body.js';
import type { Exchange, Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { parseRequestText, pathIn, textOf } from './editor-text.js';
import { flowOf } from './flow.js';
import { highlightOf } from './highlight.js';
import type { Outline } from './messages.js';

export const outline: Route = {
  path: '/api/outline',
  methods: {
    POST: async (exchange) => sendJson(exchange, await outlineOf(textOf(await readJson(exchange)), exchange)),
  },
};

async function outlineOf(text: string, exchange: Exchange): Promise<Outline> {
  const path = pathIn(text, exchange);
  if (path) {
    return { form: 'paths', columns: ['path'], prefixes: path.prefixes, flow: [], downloads: named(resultFormats) };
  }
  const parsed = parseRequestText(exchange, text);
  const { form, prefixes } = parsed;
  if (parsed.form === 'update') return { form, columns: [], prefixes, flow: [], downloads: [] };

  return {
    form,
    columns: parsed.form === 'select' ? parsed.variables : makesGraph(parsed.form) ? TRIPLE_POSITIONS : [],
    prefixes,
    highlight: highlightOf(parsed),
    flow: (await flowOf(parsed, exchange.db)).map(({ node }) => node),
    downloads: named(makesGraph(parsed.form) ? quadFormats : resultFormats),
  };
}

function named(formats: readonly FormatNames[]): Outline['downloads'] {
  return formats.map(({ name, extensions }) => ({ name, extension: extensions[0] }));
}
