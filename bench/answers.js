/** Reads the answers of any engine, and sums them up so that they can be compared between processes. */
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const INTEGER = /^(?:\w*[iI]nteger|(?:unsigned)?(?:long|int|short|byte))$/i;
const INEXACT = /^(?:decimal|float|double)$/;

/** Enough for a sum of `xsd:float`s taken in another order. */
const TOLERANCE = 1e-5;

/** A row is a `Map`, an object or a quad. Its terms are RDF/JS terms, or those of SPARQL's JSON results. */
function cellsOf(row, { makesQuads }) {
  if (makesQuads) return { subject: row.subject, predicate: row.predicate, object: row.object };
  return row instanceof Map ? Object.fromEntries(row) : row;
}

/** Reads the text of every term, so that an engine gains nothing by decoding late. */
export function readAll(answer, query) {
  let characters = 0;
  for (const row of typeof answer === 'boolean' ? [] : answer) {
    const terms = row instanceof Map ? row.values() : Object.values(cellsOf(row, query));
    for (const term of terms) characters += term.value.length;
  }
  return characters;
}

/** Some engines respell numbers, times and booleans, so those go by value. Inexact numbers are kept apart. */
function canonical(term) {
  const { value } = term;
  const kind = term.termType ?? term.type;
  if (kind === 'BlankNode' || kind === 'bnode') return { text: '_' };
  if (kind === 'NamedNode' || kind === 'uri') return { text: `<${value}` };
  const language = term.language || term['xml:lang'];
  if (language) return { text: `@${language.toLowerCase()} ${value}` };
  const type = (term.datatype?.value ?? term.datatype ?? 'string').replace(XSD, '');
  if (INTEGER.test(type) && /^[+-]?\d+$/.test(value)) return { text: `integer ${BigInt(value)}` };
  if (INEXACT.test(type) && Number.isFinite(Number(value))) return { text: type, number: Number(value) };
  if (type === 'dateTime') return { text: `${type} ${Date.parse(value) || value}` };
  if (type === 'boolean') return { text: `${type} ${value === 'true' || value === '1'}` };
  return { text: `${type} ${value}` };
}

function hash(text, seed) {
  for (let i = 0; i < text.length; i++) seed = Math.imul(seed ^ text.charCodeAt(i), 0x9e3779b1) ^ (seed >>> 15);
  return seed >>> 0;
}

/** A sum over rows, so their order counts only through the `place` that is given with each. */
class Checksum {
  exact = 0;
  inexact = 0;
  magnitude = 0;

  add(cells, place = 0) {
    const rowHash = cells.reduce((seed, { name, text }) => hash(`${name} ${text} `, seed), place + 1);
    this.exact = (this.exact + rowHash) >>> 0;
    for (const { name, number = 0 } of cells) {
      // The weight ties a number to its row and column.
      const weighted = number * (1 + hash(name, rowHash) / 2 ** 32);
      this.inexact += weighted;
      this.magnitude += Math.abs(weighted);
    }
  }
}

const matches = (a, b) => a.exact === b.exact && Math.abs(a.inexact - b.inexact) <= TOLERANCE * a.magnitude;

export function summarize(answer, query) {
  const rows = typeof answer === 'boolean' ? (answer ? [{}] : []) : answer;
  const summary = { rows: rows.length, content: new Checksum(), order: new Checksum() };
  for (const [place, row] of rows.entries()) {
    const cells = Object.entries(cellsOf(row, query))
      .filter(([name]) => !query.arbitrary.includes(name))
      .map(([name, term]) => ({ name, ...canonical(term) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    summary.content.add(cells);
    summary.order.add(
      cells.filter(({ name }) => query.sortedBy.includes(name)),
      place,
    );
  }
  return summary;
}

/** From best to worst. */
export const verdicts = ['same', 'same but for ties', 'same count', 'not comparable', 'DIFFERENT'];

export function compare(a, b, query) {
  const sameOrder = a.rows === b.rows && matches(a.order, b.order);
  if (sameOrder && matches(a.content, b.content)) return 'same';
  const isCut = query.offset > 0 || a.rows === query.limit;
  if (sameOrder && isCut) return query.sortedBy.length > 0 ? 'same but for ties' : 'same count';
  return query.hasInnerLimit ? 'not comparable' : 'DIFFERENT';
}
