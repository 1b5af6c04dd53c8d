import type { Literal, Term } from '@rdfjs/types';
import { hexCode } from '../../common/wording.js';
import { TercetError } from '../../terms/errors.js';
import { xsd } from '../../terms/vocabulary.js';
import { valueIn, writeRows, type Solutions } from './solutions.js';

const START = '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n';
const ITS = 'xmlns:its="http://www.w3.org/2005/11/its" its:version="2.0"';

// eslint-disable-next-line no-control-regex -- XML forbids most control characters.
const SPECIAL = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff\p{Surrogate}]/gu;
/** A parser would turn a bare CR into LF. */
const references = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' }));

export function xmlAnswer(answer: boolean): string {
  return `${START}<head/>\n<boolean>${answer}</boolean>\n</sparql>\n`;
}

export function xmlSolutions({ variables, rows }: Solutions): AsyncIterable<string> {
  const names = variables.map(escape);
  return writeRows(rows, {
    start: `${START}<head>${names.map((name) => `<variable name="${name}"/>`).join('')}</head>\n<results>\n`,
    row(row) {
      const bindings = variables.map((variable, index) => {
        const term = valueIn(row, variable);
        return term ? `<binding name="${names[index]}">${element(term)}</binding>` : '';
      });
      return `<result>${bindings.join('')}</result>\n`;
    },
    end: '</results>\n</sparql>\n',
  });
}

function element(term: Term): string {
  switch (term.termType) {
    case 'Quad': {
      const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(element);
      return `<triple><subject>${subject}</subject><predicate>${predicate}</predicate><object>${object}</object></triple>`;
    }
    case 'Literal':
      return `<literal${attributes(term)}>${escape(term.value)}</literal>`;
    case 'BlankNode':
      return `<bnode>${escape(term.value)}</bnode>`;
    default:
      return `<uri>${escape(term.value)}</uri>`;
  }
}

function attributes({ language, direction, datatype }: Literal): string {
  if (language) return ` xml:lang="${escape(language)}"${direction ? ` ${ITS} its:dir="${direction}"` : ''}`;
  return datatype.equals(xsd.string) ? '' : ` datatype="${escape(datatype.value)}"`;
}

function escape(text: string): string {
  return text.replace(SPECIAL, (character) => {
    const reference = references.get(character);
    if (reference) return reference;
    throw new TercetError(
      'USAGE',
      `A result holds the character U+${hexCode(character)}, which XML cannot. Use JSON or TSV.`,
    );
  });
}
