import { excerpt, StructureError } from './structure-error.js';

const ELEMENTS = new Set(
  `H D T He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb
  Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl
  Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og
  b c n o p s as se te *`.split(/\s+/),
);

const BRACKET_ATOM =
  /^\[\d{0,3}(\*|[A-Za-z][a-z]?)(?:@(?:@|(?:TH|AL|SP|TB|OH)\d\d?)?)?(?:H\d?)?(?:[+-]\d\d?|\++|-+)?(?::\d+)?\]$/;
const RING_NUMBER = /\d|%\d\d/y;
const TOKENS = {
  SMILES: { atom: /Cl|Br|[BCNOPSFIbcnops*]/y, bond: /->|<-|[-=#$:/\\]/y },
  SMARTS: { atom: /Cl|Br|[BCNOPSFIbcnops*Aa]/y, bond: /(?:->|<-|[-=#$:/\\~@!,;&])+/y },
};

/** OpenChemLib can take minutes for this many, and only in Node can that be stopped. */
const MOST_ATOMS = 2000;

type Token = 'start' | 'atom' | 'bond' | '(' | ')' | '.';

/** Throws unless the text follows the grammar. OpenChemLib reads `CC(C` or `CC junk` as some other molecule. */
export function checkSmiles(text: string, format: 'SMILES' | 'SMARTS'): void {
  if (text === '') throw new StructureError(`The ${format} is empty.`);
  const fail = (what: string, index: number): never => {
    throw new StructureError(`Bad ${format} ${excerpt(text)} at character ${index + 1}: ${what}.`);
  };
  const { atom, bond } = TOKENS[format];
  const branches: { at: number; from: number }[] = [];
  const rings = new Map<number, { at: number; from: number }>();
  let previous = 'start' as Token;
  let beforeBond = previous;
  let current = -1;
  let atoms = 0;

  for (let at = 0, end: number; at < text.length; at = end) {
    const char = text[at];
    const afterAtom = previous === 'atom' || previous === ')';
    end = at + 1;
    if (char === '(') {
      // SMARTS groups components in parentheses.
      const opensGroup = format === 'SMARTS' && (previous === 'start' || previous === '.');
      if (!afterAtom && !opensGroup) fail('a branch must follow an atom', at);
      branches.push({ at, from: current });
      previous = char;
    } else if (char === ')') {
      current = (branches.pop() ?? fail('")" closes no branch', at)).from;
      if (!afterAtom) fail(previous === '(' ? 'the branch is empty' : 'the branch must end with an atom', at);
      previous = char;
    } else if (char === '.') {
      if (!afterAtom) fail('"." must follow an atom', at);
      previous = char;
    } else if (char === '[') {
      end = endOfBracket(text, at) || fail('"[" is never closed', at);
      const problem = bracketProblem(text.slice(at, end), format);
      if (problem) fail(problem, at);
      current = at;
      previous = 'atom';
    } else if ((end = endOf(atom, text, at))) {
      current = at;
      previous = 'atom';
    } else if ((end = endOf(RING_NUMBER, text, at))) {
      if (!afterAtom && (previous !== 'bond' || beforeBond === '(')) fail('a ring number must follow an atom', at);
      const ring = Number(text.slice(char === '%' ? at + 1 : at, end));
      if (rings.get(ring)?.from === current) fail(`ring ${ring} joins an atom to itself`, at);
      if (!rings.delete(ring)) rings.set(ring, { at, from: current });
      previous = 'atom';
    } else if ((end = endOf(bond, text, at))) {
      if (!afterAtom && previous !== '(') fail('a bond must follow an atom', at);
      beforeBond = previous;
      previous = 'bond';
    } else {
      fail(strayProblem(char), at);
    }
    if (current === at && ++atoms > MOST_ATOMS) fail(`it has more than ${MOST_ATOMS} atoms, which is the limit`, at);
  }

  for (const { at } of branches) fail('"(" is never closed', at);
  for (const [ring, { at }] of rings) fail(`ring ${ring} is never closed`, at);
  if (previous === 'bond' || previous === '.') fail('an atom must follow', text.length - 1);
}

/** Where a token that starts at `at` ends, or 0 if there is none. */
function endOf(token: RegExp, text: string, at: number): number {
  token.lastIndex = at;
  return token.test(text) ? token.lastIndex : 0;
}

function endOfBracket(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '[') depth++;
    else if (text[at] === ']' && --depth === 0) return at + 1;
  }
  return 0;
}

function bracketProblem(atom: string, format: 'SMILES' | 'SMARTS'): string | undefined {
  if (atom === '[]') return 'the brackets are empty';
  if (format === 'SMARTS') {
    return atom.split('(').length === atom.split(')').length ? undefined : 'the parentheses in "[…]" do not pair up';
  }
  const symbol = BRACKET_ATOM.exec(atom)?.[1];
  if (symbol === undefined) return `${excerpt(atom)} is not an atom`;
  return ELEMENTS.has(symbol) ? undefined : `"${symbol}" is not an element`;
}

function strayProblem(char: string): string {
  if (/\s/.test(char)) return 'text follows after white space';
  if (/[A-Za-z]/.test(char))
    return `unexpected "${char}" (elements but B, C, N, O, P, S and the halogens need brackets)`;
  return `unexpected ${JSON.stringify(char)}`;
}
