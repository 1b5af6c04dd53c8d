// Stands in for a drug database, a protein API and a similarity service.
import { parseXmlDocument } from 'slimdom';
import { fingerprint, tanimoto } from './data.js';

const element = (name, content) => `<${name}>${content}</${name}>`;
const row = (cells) =>
  element(
    'row',
    Object.entries(cells)
      .map(([name, text]) => element(name, text))
      .join(''),
  );
const table = (rows) => element('data', rows.join('\n'));

function postedRows(parameters) {
  const { children } = parseXmlDocument(parameters.get('rows')).documentElement;
  return children.map((cells) => Object.fromEntries(cells.children.map((cell) => [cell.localName, cell.textContent])));
}

/** By path, what answers a request's parameters. */
export function drugRoutes({ drugs, proteins }) {
  const byId = new Map([...drugs, ...proteins].map((entry) => [entry.id, entry]));
  const postedDrugs = (parameters) => postedRows(parameters).map(({ id }) => byId.get(id));
  return {
    '/drugs': () => {
      const entries = drugs.map(
        ({ id, name }) => `<drug id="${id}" about="urn:drug:${id}"><name>${name}</name></drug>`,
      );
      return `<drugs xmlns="http://example.org/drugs#">${entries.join('\n')}</drugs>`;
    },
    '/transporters': (parameters) =>
      table(
        postedDrugs(parameters).flatMap(({ id, transporters }) => transporters.map((protein) => row({ id, protein }))),
      ),
    '/smiles': (parameters) => table(postedDrugs(parameters).map(({ id, smiles }) => row({ id, smiles }))),
    '/entries': (parameters) => {
      const ids = parameters.get('id').split('+');
      if (ids.length > 30) throw new Error('Ask for at most 30 entries at a time.');
      return { entries: ids.map((id) => byId.get(id)) };
    },
    '/similarity': (parameters) => {
      const posted = postedRows(parameters).map(({ id, smiles }) => ({ id, bits: fingerprint(smiles) }));
      posted.sort((a, b) => a.id.localeCompare(b.id));
      const pair = (a, b) => row({ first: a.id, second: b.id, score: tanimoto(a.bits, b.bits).toFixed(11) });
      return table(posted.flatMap((a, index) => posted.slice(index + 1).map((b) => pair(a, b))));
    },
  };
}
