import { Backtracker, type Match, type Watch } from './backtrack.js';
import { compileProgram, type Program } from './program.js';
import { parseRegex } from './tree.js';
import { longestSafeText } from './worst-case.js';

/** Without one of these, a source has nothing to backtrack to. */
const CHOICE = /[*+?|]|(?<!\\[upP])\{/;

/** The most matches whose replacements are held apart, at some fifty bytes each, before they are joined. */
const AT_ONCE = 1 << 14;

/**
 * A regular expression that is safe to take from a user. JavaScript's engine can't be interrupted, so it gets only the
 * texts on which it is sure to be quick. The rest go to a matcher that is slower at best, and gives the same answers.
 */
export class BoundedRegex {
  readonly #first: RegExp;
  readonly #all: RegExp;
  readonly #longestSafe: number;
  #program: Program | undefined;

  /** Throws a `SyntaxError` as `RegExp` does. */
  constructor(source: string, flags: string) {
    this.#first = new RegExp(source, flags);
    this.#all = new RegExp(source, flags + 'g');
    this.#longestSafe = CHOICE.test(source) ? longestSafeText(parseRegex(this.#first).root) : Infinity;
  }

  test(text: string, watch: Watch | void): boolean {
    return text.length <= this.#longestSafe ? this.#first.test(text) : this.exec(text, watch) !== undefined;
  }

  exec(text: string, watch: Watch | void): Match | undefined {
    if (text.length <= this.#longestSafe) return this.#first.exec(text) ?? undefined;
    const [first] = this.matchAll(text, watch);
    return first;
  }

  matchAll(text: string, watch: Watch | void): Iterable<Match> {
    if (text.length <= this.#longestSafe) return text.matchAll(this.#all);
    watch?.check();
    this.#program ??= compileProgram(parseRegex(this.#first));
    return new Backtracker(this.#program, text, this.#first.unicode, watch).matches();
  }

  /** A function in the place of `replacement` gives the text for each match. */
  replaceAll(text: string, replacement: string | ((match: Match) => string), watch: Watch | void): string {
    const isFixed = typeof replacement === 'string';
    if (isFixed && text.length <= Math.min(this.#longestSafe, AT_ONCE))
      return text.replace(this.#all, () => replacement);
    let replaced = '';
    const parts: string[] = [];
    let end = 0;
    for (const match of this.matchAll(text, watch)) {
      parts.push(text.slice(end, match.index), isFixed ? replacement : replacement(match));
      end = match.index + match[0].length;
      if (parts.length < AT_ONCE) continue;
      replaced += parts.splice(0).join('');
      watch?.check();
    }
    return replaced + parts.join('') + text.slice(end);
  }
}
