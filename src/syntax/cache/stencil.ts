import type { IToken } from '@traqula/chevrotain';
import { tokenAt } from '../grammar/scanner.js';

const SPACE = /[ \t\r\n]/;

/** A text with holes for some of its tokens. Another text that fits it needs scanning only in the holes. */
export class Stencil {
  private constructor(
    /** The indexes of the tokens, in ascending order. */
    readonly holes: readonly number[],
    /** What stands before each hole, and after the last. */
    private readonly pieces: readonly string[],
  ) {}

  /** Undefined if a hole follows no space, since what is in it might then join the token before. */
  static of(text: string, tokens: readonly IToken[], holes: readonly number[]): Stencil | undefined {
    const pieces: string[] = [];
    let at = 0;
    for (const { startOffset, image } of holes.map((index) => tokens[index])) {
      if (!SPACE.test(text[startOffset - 1])) return undefined;
      pieces.push(text.slice(at, startOffset));
      at = startOffset + image.length;
    }
    return new Stencil(holes, [...pieces, text.slice(at)]);
  }

  /** The tokens in the holes, if the text fits. */
  match(text: string): IToken[] | undefined {
    const { pieces, holes } = this;
    const last = pieces[holes.length];
    // Texts start alike, with their prefixes, so the end tells them apart sooner.
    if (!text.endsWith(last)) return undefined;
    const tokens: IToken[] = [];
    let at = 0;
    for (let hole = 0; hole < holes.length; hole++) {
      const token = text.startsWith(pieces[hole], at) && tokenAt(text, at + pieces[hole].length);
      if (!token) return undefined;
      tokens.push(token);
      at = token.startOffset + token.image.length;
    }
    return at + last.length === text.length ? tokens : undefined;
  }
}
