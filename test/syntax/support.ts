import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '../../src/syntax/parse.js';
import { writePath } from '../../src/syntax/write/path.js';
import { toNTriples } from '../../src/terms/n-triples.js';
import { sharedPath, w3cPath } from '../support/shared.js';

export const prefixes = { '': 'x:' };

const shorten = (text) =>
  text.replace(/<x:([^>]*)>/g, ':$1').replace(/<http:\/\/www.w3.org\/1999\/02\/22-rdf-syntax-ns#(\w+)>/g, 'rdf:$1');

/** The algebra as an S-expression. Made-up variables are numbered in the order in which they appear. */
export function show(root, isMadeUp = (name) => name.startsWith('#')): string {
  const numbers = new Map();
  const variable = (name) => {
    if (!isMadeUp(name)) return `?${name}`;
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return `?#${numbers.get(name)}`;
  };
  const list = (...items) => `(${items.filter((item) => item !== '').join(' ')})`;
  const all = (nodes) => nodes.map(text).join(' ');
  const names = (variables) => `[${variables.map(variable).join(' ')}]`;

  function text(node): string {
    if (node === undefined) return '';
    if (node.termType === 'Variable') return variable(node.value);
    if (node.termType === 'Quad') return `<<${all([node.subject, node.predicate, node.object])}>>`;
    if (node.datatype?.value.endsWith('#integer')) return node.value;
    if (node.termType) return shorten(toNTriples(node).replace(/<http:\/\/www.w3.org\/2001\/XMLSchema#(\w+)>/, '$1'));
    if (Array.isArray(node)) return node.map(text).join(' . ');
    // oxfmt-ignore
    switch (node.type) {
      case undefined: return all([node.subject, node.predicate, node.object, node.graph]).trim();
      case 'bgp': return `{${text(node.triples)}}`;
      case 'path': return list('path', text(node.subject), shorten(writePath(node.path)), text(node.object));
      case 'constant': return text(node.term);
      case 'variable': return variable(node.name);
      case 'builtIn': return list(node.name, all(node.args));
      case 'function': return list(node.iri, all(node.args));
      case 'exists': return list('exists', text(node.pattern));
      case 'values': return list('values', names(node.variables), ...node.rows.map((row) => `[${row.map((term) => text(term) || '_').join(' ')}]`));
      case 'extend': return list('extend', text(node.input), variable(node.variable), text(node.expression));
      case 'project': return list('project', text(node.input), names(node.variables));
      case 'slice': return list('slice', text(node.input), node.offset, node.limit ?? '');
      case 'orderBy': return list('orderBy', text(node.input), ...node.conditions.map((c) => (c.descending ? '-' : '+') + text(c.expression)));
      case 'group': return list('group', text(node.input), names(node.keys), ...node.aggregates.map(({ variable: name, aggregate: a }) =>
        list(variable(name), a.name, a.distinct ? 'distinct' : '', all(a.args), JSON.stringify(a.separator) ?? '')));
      default: return list(node.type, node.silent ? 'silent' : '', ...[node.name, node.endpoint, node.input, node.left, node.right, ...(node.patterns ?? []), node.condition].map(text));
    }
  }
  return text(root);
}

export const parsed = (text, options = {}) => parse(text, { prefixes, ...options });
export const algebra = (text) => show(parsed(text).pattern);
export const where = (body) => algebra(`ASK { ${body} }`);

export function failure(text) {
  try {
    parsed(text);
  } catch (error) {
    return error;
  }
  throw new Error(`This parses: ${text.slice(0, 200)}`);
}

export function sharedQueries(...files): string[] {
  return files.flatMap((file) =>
    readFileSync(sharedPath(`data/rdf/${file}.jsonl`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).query),
  );
}

/** Those that parse. */
export function w3cRequests(...suites): string[] {
  const texts = suites.flatMap((suite) => {
    const folder = w3cPath(`sparql/${suite}`);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => /\.r[qu]$/.test(file));
    return files.sort().map((file) => readFileSync(join(folder, file), 'utf8'));
  });
  return texts.filter((text) => {
    try {
      return parse(text);
    } catch {
      return false;
    }
  });
}
