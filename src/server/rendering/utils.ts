/** `$utils`. */
import { aside } from '../../chem/aside.js';
import { loadLibrary } from '../../chem/library.js';
import { compileQuery } from '../../chem/match/query.js';
import { picture } from '../../chem/picture.js';
import { formula } from '../../chem/properties.js';
import { isHard } from '../../chem/structure/hardness.js';
import type { Job } from '../../chem/thread.js';
import { startTimer } from '../../eval/driver.js';
import { namedNode } from '../../terms/constructors.js';
import { TercetError } from '../../terms/errors.js';
import { escapeHtml } from '../velocity/html-output.js';
import { Markup, numberOf, textOf, Tools, type Value } from '../velocity/values.js';
import { safeSvg } from './svg.js';
import { expand } from './wire.js';

export interface UtilsContext {
  /** A substructure to mark in pictures. */
  readonly highlight?: string;
  readonly prefixes: Readonly<Record<string, string>>;
  readonly abbreviate: (value: Value) => string;
  /** In milliseconds. It throws once the time is up. */
  readonly timeLeft: () => number;
  readonly signal?: AbortSignal;
}

export function utils(context: UtilsContext): Tools {
  const { highlight, prefixes, abbreviate, timeLeft: check } = context;
  return new Tools({
    iri: (text) => namedNode(textOf(text)),
    expand: (name) => namedNode(expand(textOf(name), prefixes)),
    abbreviate,
    localName(term) {
      const name = /[^#/:]*[#/:]*$/.exec(textOf(term))?.[0] ?? '';
      return name.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
    },
    number: (value) => numberOf(value).toLocaleString('en', { maximumFractionDigits: 20 }),
    subscripts: (text) => new Markup(escapeHtml(textOf(text)).replace(/(?<=[A-Za-z)\]])\d+/g, '<sub>$&</sub>')),
    svg: (text) => safeSvg(textOf(text)),

    async formula(structure) {
      if (structure === undefined) return undefined;
      await loadLibrary();
      check();
      return unlessMalformed(() => formula(textOf(structure)));
    },

    async picture(structure, width = 300, height = 200) {
      if (structure === undefined) return undefined;
      await loadLibrary();
      check();
      const marked = highlight ? unlessMalformed(() => compileQuery(highlight)) : undefined;
      const [text, size] = [textOf(structure), { width: numberOf(width), height: numberOf(height) }];
      const drawn = isHard(text) ? await drawAside(['picture', text, size, marked && highlight], context) : undefined;
      return unlessMalformed(() => safeSvg(drawn ?? picture(text, { ...size, highlight: marked, check })));
    },
  });
}

/** One hard structure would hold up all the server's requests. */
async function drawAside(job: Job<'picture'>, { timeLeft, signal }: UtilsContext): Promise<string | undefined> {
  const timeUp = new AbortController();
  const timer = startTimer(timeLeft(), () => timeUp.abort(new TercetError('TIMEOUT', 'The picture took too long.')));
  try {
    return await aside(job, AbortSignal.any(signal ? [signal, timeUp.signal] : [timeUp.signal]));
  } finally {
    clearTimeout(timer);
  }
}

/** A compound whose structure cannot be read still has a name to show. */
function unlessMalformed<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof TercetError && error.code === 'QUERY') return undefined;
    throw error;
  }
}
