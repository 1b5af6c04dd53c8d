import type { Term } from '@rdfjs/types';
import { xsd } from '../../terms/vocabulary.js';
import { valueIn, writeRows, type Solutions } from './solutions.js';

const quote = JSON.stringify;

export function jsonAnswer(answer: boolean): string {
  return `{"head":{},"boolean":${answer}}\n`;
}

export function jsonSolutions({ variables, rows }: Solutions): AsyncIterable<string> {
  const keys = variables.map((variable) => `${quote(variable)}:`);
  return writeRows(rows, {
    start: `{"head":{"vars":${quote(variables)}},"results":{"bindings":[`,
    row(row) {
      let bindings = '';
      for (let index = 0; index < variables.length; index++) {
        const term = valueIn(row, variables[index]);
        if (term) bindings += (bindings && ',') + keys[index] + jsonTerm(term);
      }
      return `\n{${bindings}}`;
    },
    between: ',',
    end: '\n]}}\n',
  });
}

export function jsonTerm(term: Term): string {
  if (term.termType === 'Quad') {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(jsonTerm);
    return `{"type":"triple","value":{"subject":${subject},"predicate":${predicate},"object":${object}}}`;
  }
  const value = quote(term.value);
  if (term.termType !== 'Literal')
    return `{"type":"${term.termType === 'BlankNode' ? 'bnode' : 'uri'}","value":${value}}`;
  let details = '';
  if (term.language) details = `,"xml:lang":${quote(term.language)}`;
  else if (!term.datatype.equals(xsd.string)) details = `,"datatype":${quote(term.datatype.value)}`;
  if (term.direction) details += `,"its:dir":${quote(term.direction)}`;
  return `{"type":"literal","value":${value}${details}}`;
}
