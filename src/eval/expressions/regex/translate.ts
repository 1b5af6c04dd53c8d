import { CLASS_ESCAPES, codePoint, propertyClass } from './classes.js';

const CONTROL_ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t' };

/**
 * The source of a `RegExp` with the `u` flag that means what an XPath pattern does. Throws a `SyntaxError` for faults
 * that `RegExp` would not see. Look-arounds, `\b` and needless escapes are not XPath, but are let through.
 */
export function translatePattern(pattern: string, flags: string): string {
  return flags.includes('q') ? [...pattern].map(literal).join('') : new Translator(pattern, flags).pattern();
}

function literal(character: string): string {
  return /[a-zA-Z]/.test(character) ? character : codePoint(character.codePointAt(0)!);
}

class Translator {
  readonly #characters: readonly string[];
  readonly #flags: string;
  #at = 0;
  #groups = 0;
  #classDepth = 0;

  constructor(pattern: string, flags: string) {
    this.#characters = [...pattern];
    this.#flags = flags;
  }

  pattern(): string {
    let source = '';
    while (this.#peek() !== '') source += this.#piece(this.#next());
    return source;
  }

  /** Empty at the end. The `x` flag hides white space, but not inside a class. */
  #peek(): string {
    if (this.#classDepth === 0 && this.#flags.includes('x')) {
      while (/[ \t\n\r]/.test(this.#characters[this.#at] ?? '')) this.#at++;
    }
    return this.#characters[this.#at] ?? '';
  }

  #next(): string {
    const character = this.#peek();
    if (character === '') throw new SyntaxError('The pattern ends too early.');
    this.#at++;
    return character;
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #piece(character: string): string {
    switch (character) {
      // JavaScript's own `s` and `m` count more characters as line ends than XPath does.
      case '.':
        return this.#flags.includes('s') ? '[^]' : String.raw`[^\n\r]`;
      case '^':
        return this.#flags.includes('m') ? String.raw`(?:^|(?<=\n)(?!$))` : '^';
      case '$':
        return this.#flags.includes('m') ? String.raw`(?:(?=\n)|(?<!\n)$)` : '$';
      case '[':
        return this.#characterClass();
      case '\\':
        return this.#escape();
      case '(':
        if (this.#peek() !== '?') this.#groups++;
        return character;
      default:
        return character;
    }
  }

  #escape(): string {
    const members = this.#classEscape();
    if (members !== undefined) return `[${members}]`;
    if (/[bB]/.test(this.#peek())) return '\\' + this.#next();
    if (!/[1-9]/.test(this.#peek())) return literal(this.#escapedCharacter());
    // Further digits belong to a back-reference only while there is such a group.
    let group = this.#next();
    while (/\d/.test(this.#peek()) && Number(group + this.#peek()) <= this.#groups) group += this.#next();
    return `(?:\\${group})`;
  }

  /** After a backslash: the members of the class that it names, if it names one. */
  #classEscape(): string | undefined {
    const letter = this.#peek();
    if (letter !== 'p' && letter !== 'P')
      return CLASS_ESCAPES.has(letter) ? CLASS_ESCAPES.get(this.#next()) : undefined;
    this.#next();
    if (!this.#accept('{')) throw new SyntaxError('A property needs braces.');
    let name = '';
    while (!this.#accept('}')) name += this.#next();
    return propertyClass(name, letter === 'P');
  }

  #escapedCharacter(): string {
    const character = this.#next();
    const control = CONTROL_ESCAPES[character];
    if (control === undefined && /[a-zA-Z\d]/.test(character)) throw new SyntaxError('There is no such escape.');
    return control ?? character;
  }

  #characterClass(): string {
    this.#classDepth++;
    const negation = this.#accept('^') ? '^' : '';
    let members = '';
    let subtracted = '';
    while (subtracted === '' && this.#peek() !== ']') {
      if (this.#peek() === '-' && this.#characters[this.#at + 1] === '[') {
        this.#at += 2;
        subtracted = this.#characterClass();
      } else {
        members += this.#classMember();
      }
    }
    if (members === '' || !this.#accept(']')) throw new SyntaxError('A class is malformed.');
    this.#classDepth--;
    return subtracted ? `(?:(?!${subtracted})[${negation}${members}])` : `[${negation}${members}]`;
  }

  #classMember(): string {
    let first: string;
    if (this.#accept('\\')) {
      const members = this.#classEscape();
      if (members !== undefined) return members;
      first = this.#escapedCharacter();
    } else {
      first = this.#next();
      if (first === '[') throw new SyntaxError('A bracket in a class must be escaped.');
    }
    if (this.#peek() !== '-' || /[[\]]/.test(this.#characters[this.#at + 1] ?? ']')) return literal(first);
    this.#next();
    return `${literal(first)}-${literal(this.#accept('\\') ? this.#escapedCharacter() : this.#next())}`;
  }
}
