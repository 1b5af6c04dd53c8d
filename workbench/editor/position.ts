/** Which part of a triple pattern comes next, from the tokens so far. */
import type { Token } from './tokens.js';

export interface Position {
  role: 'subject' | 'predicate' | 'object' | 'other';
  /** The last one, as it is written. */
  predicate?: string;
  /** The predicate that leads to the present subject, as in `owner [ …` or `owner/…`. */
  owner?: string;
}

interface Bracket extends Position {
  readonly opener: string;
}

const NEXT_ROLE = { subject: 'predicate', predicate: 'object', object: 'other', other: 'other' } as const;

export function positionAfter(tokens: readonly Token[]): Position {
  const open: Bracket[] = [{ opener: '', role: 'other' }];
  let step: string | undefined;
  for (const { kind, text } of tokens) {
    const top = open.at(-1)!;
    step = text === '/' ? top.predicate : undefined;
    if (kind === 'punctuation' || kind === 'extension') {
      for (const sign of text) readSign(sign, open);
    } else if (kind === 'word' && !/^(a|true|false)$/.test(text)) {
      top.role = 'other';
    } else if (kind !== 'comment') {
      if (top.role === 'predicate') top.predicate = text;
      top.role = NEXT_ROLE[top.role];
    }
  }
  const { role, predicate, owner } = open.at(-1)!;
  return { role, predicate, owner: step ?? owner };
}

function readSign(sign: string, open: Bracket[]): void {
  const top = open.at(-1)!;
  const { opener, role, predicate } = top;
  if (sign === '{') open.push({ opener: sign, role: 'subject' });
  else if (sign === '(') open.push({ opener: sign, role: role === 'predicate' ? role : 'other' });
  else if (sign === '[') {
    const owner = role === 'object' ? predicate : undefined;
    open.push({ opener: sign, role: opener === '' ? 'other' : 'predicate', owner });
  } else if ('}])'.includes(sign) && open.length > 1) {
    open.pop();
    const outer = open.at(-1)!;
    const endsClause = sign === '}' || (sign === ')' && outer.role === 'other');
    outer.role = endsClause && outer.opener === '{' ? 'subject' : NEXT_ROLE[outer.role];
  } else if ('/|'.includes(sign) && role === 'object') top.role = 'predicate';
  else if (opener === '{' || opener === '[') {
    if (sign === '.') top.role = 'subject';
    if (sign === ';') top.role = 'predicate';
    if (sign === ',') top.role = 'object';
  }
}

/** The token after the `]` that closes the present brackets: for `[ … ] procedure`, the procedure. */
export function afterBrackets(following: readonly Token[]): Token | undefined {
  let depth = 0;
  return following.find((_, i) => {
    const previous = following[i - 1]?.text;
    depth += Number(previous === '[') - Number(previous === ']');
    return depth < 0;
  });
}
