/** The structure of a JavaScript regular expression. What one character or anchor matches is left to the engine. */
export type RegexNode =
  | Atom
  | { readonly type: 'sequence'; readonly items: readonly RegexNode[] }
  | { readonly type: 'choice'; readonly options: readonly RegexNode[] }
  | { readonly type: 'group'; readonly number: number; readonly body: RegexNode }
  | { readonly type: 'look'; readonly behind: boolean; readonly negated: boolean; readonly body: RegexNode }
  | Reference
  | Repeat;

export interface Atom {
  readonly type: 'character' | 'anchor';
  readonly source: string;
  readonly flags: string;
}

export interface Reference {
  readonly type: 'reference';
  /** A number or a name. */
  readonly group: string;
  readonly flags: string;
}

export interface Repeat {
  readonly type: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  /** The groups in the body: those after the first number, up to the second. */
  readonly groups: readonly [number, number];
}

export interface RegexTree {
  readonly root: RegexNode;
  /** By number. Group 0 is the whole match. */
  readonly groupNames: readonly (string | undefined)[];
}

const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;
const OPENING = /\((?:\?(?:(<?)([=!])|<([^>]+)>|([ims]*)-?([ims]*):))?/y;
const ANCHOR = /[$^]|\\[bB]/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const CLASS_OR_ESCAPE = String.raw`\[(?:[^\\\]]|\\[^])*\]|\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4})`;
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}|\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`;
const UNICODE_CHARACTER = new RegExp(String.raw`${UNICODE_ESCAPE}|${CLASS_OR_ESCAPE}|\\?[^]`, 'uy');
const LEGACY_CHARACTER = new RegExp(String.raw`${CLASS_OR_ESCAPE}|\\(?:[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|[^]`, 'y');

/** The engine has accepted the source already, so nothing is checked here. */
export function parseRegex({ source, flags, unicode }: RegExp): RegexTree {
  const groupNames: (string | undefined)[] = [undefined];
  let at = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const found = token.exec(source);
    if (found) at = token.lastIndex;
    return found;
  }

  function choice(flags: string): RegexNode {
    const options: RegexNode[] = [];
    do {
      const items: RegexNode[] = [];
      while (at < source.length && source[at] !== '|' && source[at] !== ')') items.push(piece(flags));
      options.push(items.length === 1 ? items[0] : { type: 'sequence', items });
    } while (source[at++] === '|');
    return options.length === 1 ? options[0] : { type: 'choice', options };
  }

  function piece(flags: string): RegexNode {
    const groupsBefore = groupNames.length - 1;
    const body = primary(flags);
    const quantifier = take(QUANTIFIER);
    if (!quantifier) return body;
    const [, sign, from, comma, to, lazy] = quantifier;
    const min = Number(sign ? sign === '+' : from);
    const max = sign === '?' ? 1 : sign || comma ? Number(to || Infinity) : min;
    return { type: 'repeat', body, min, max, lazy: lazy !== '', groups: [groupsBefore, groupNames.length - 1] };
  }

  function primary(flags: string): RegexNode {
    const opening = take(OPENING);
    if (opening) return bracketed(opening, flags);
    const anchor = take(ANCHOR);
    if (anchor) return { type: 'anchor', source: anchor[0], flags };
    const start = at;
    const reference = take(REFERENCE);
    if (reference && (unicode || isGroup(reference))) {
      return { type: 'reference', group: reference[1] ?? reference[2], flags };
    }
    at = start;
    const [character] = take(unicode ? UNICODE_CHARACTER : LEGACY_CHARACTER)!;
    return { type: 'character', source: character === '\\' ? '\\\\' : character, flags };
  }

  function bracketed([, behind, look, name, added, removed]: RegExpExecArray, flags: string): RegexNode {
    if (look) return { type: 'look', behind: behind !== '', negated: look === '!', body: choice(flags) };
    if (added === undefined) return { type: 'group', number: groupNames.push(name) - 1, body: choice(flags) };
    return choice([...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join(''));
  }

  /** Without the `u` flag, what refers to no group is an escaped character. */
  function isGroup([, number]: RegExpExecArray): boolean {
    const all = new RegExp(`|${source}`).exec('')!;
    return number ? Number(number) < all.length : all.groups !== undefined;
  }

  return { root: choice(flags.replace(/[^imsu]/g, '')), groupNames };
}
