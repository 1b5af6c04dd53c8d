/** Equality of graphs and of solution multisets, up to a renaming of blank nodes, inside triple terms too. */
import { AssertionError } from 'node:assert';
import type * as RDF from '@rdfjs/types';
import { type Row, spellQuad, spellRow } from './rdf.js';

/** A quad or a row: its text without blank node labels, and those labels in order. */
interface Statement {
  readonly shape: string;
  readonly blanks: readonly string[];
}

type Spelling<Item> = (item: Item, blank: (label: string) => string, index: number) => string;

/** Blank nodes that can't be told apart yet have the same colour. */
type Colours = ReadonlyMap<string, number>;

interface Side {
  readonly statements: readonly Statement[];
  readonly colours: Colours;
}

function side<Item>(items: Iterable<Item>, spelling: Spelling<Item>): Side {
  const statements = [...items].map((item, index) => {
    const blanks: string[] = [];
    const shape = spelling(item, (label) => (blanks.push(label), '_'), index);
    return { shape, blanks };
  });
  return { statements, colours: new Map(statements.flatMap(({ blanks }) => blanks.map((label) => [label, 0]))) };
}

const paint = ({ shape, blanks }: Statement, colours: Colours) => `${shape} ${blanks.map((b) => colours.get(b))}`;

const picture = ({ statements, colours }: Side) =>
  statements
    .map((statement) => paint(statement, colours))
    .sort()
    .join('\n');

const countColours = ({ colours }: Side) => new Set(colours.values()).size;

/** Recolours each node by the statements that it is in. Both sides share a palette, so that colours correspond. */
function refine({ statements, colours }: Side, palette: Map<string, number>): Side {
  const uses = new Map([...colours].map(([label, colour]) => [label, [`${colour}`]]));
  for (const statement of statements) {
    statement.blanks.forEach((label, place) => uses.get(label)!.push(`${place} ${paint(statement, colours)}`));
  }
  const refined = new Map<string, number>();
  for (const [label, places] of uses) {
    const signature = places.sort().join('\n');
    if (!palette.has(signature)) palette.set(signature, palette.size);
    refined.set(label, palette.get(signature)!);
  }
  return { statements, colours: refined };
}

function labelsByColour({ colours }: Side): Map<number, string[]> {
  const groups = new Map<number, string[]>();
  for (const [label, colour] of colours) if (!groups.get(colour)?.push(label)) groups.set(colour, [label]);
  return groups;
}

/** No difference has shown, but so many blank nodes are alike that pairing them one by one would take too long. */
export class TooSymmetric extends Error {}

const MOST_CHOICES = 100;

function correspond(left: Side, right: Side, choices = 0): boolean {
  if (choices > MOST_CHOICES) throw new TooSymmetric();
  if (left.colours.size !== right.colours.size) return false;
  for (let before = -1; before !== countColours(left);) {
    before = countColours(left);
    const palette = new Map<string, number>();
    [left, right] = [refine(left, palette), refine(right, palette)];
  }
  if (picture(left) !== picture(right)) return false;

  // Nodes of one colour are nearly always interchangeable, so pairing them as they come spares the search.
  const paired = (one: Side): Side => {
    const labels = [...labelsByColour(one)].sort(([a], [b]) => a - b).flatMap(([, group]) => group);
    return { ...one, colours: new Map(labels.map((label, index) => [label, index])) };
  };
  if (picture(paired(left)) === picture(paired(right))) return true;

  const [colour, labels] = [...labelsByColour(left)].find(([, group]) => group.length > 1) ?? [];
  if (colour === undefined) return false;
  const singleOut = (one: Side, label: string): Side => ({ ...one, colours: new Map(one.colours).set(label, -1) });
  const candidates = labelsByColour(right).get(colour) ?? [];
  return candidates.some((label) => correspond(singleOut(left, labels![0]), singleOut(right, label), choices + 1));
}

/** What is in one side more often than in the other. */
function surplus(title: string, one: Side, other: Side): string[] {
  const counts = new Map<string, number>();
  for (const { shape } of other.statements) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const extra = one.statements.filter(({ shape }) => counts.set(shape, (counts.get(shape) ?? 0) - 1).get(shape)! < 0);
  if (extra.length === 0) return [];
  return [`${title} (${extra.length}):`, ...extra.slice(0, 10).map(({ shape }) => `  ${shape || '(no bindings)'}`)];
}

function difference<Item>(actual: Iterable<Item>, expected: Iterable<Item>, spelling: Spelling<Item>) {
  const [got, wanted] = [side(actual, spelling), side(expected, spelling)];
  const lines = [...surplus('Missing', wanted, got), ...surplus('Unexpected', got, wanted)];
  if (lines.length > 0) return lines.join('\n');
  const open = (one: Side) => ({ ...one, statements: one.statements.filter(({ blanks }) => blanks.length > 0) });
  return correspond(open(got), open(wanted)) ? undefined : 'The blank nodes are linked differently.';
}

/** How two graphs or datasets differ, or undefined if they are isomorphic. A repeated quad counts twice. */
export function quadsDifference(actual: Iterable<RDF.BaseQuad>, expected: Iterable<RDF.BaseQuad>): string | undefined {
  return difference(actual, expected, spellQuad);
}

/** How two multisets of solutions differ, or two sequences if `ordered`, or undefined if they don't. */
export function rowsDifference(actual: Iterable<Row>, expected: Iterable<Row>, { ordered = false } = {}) {
  return difference(actual, expected, (row, blank, index) => (ordered ? `${index + 1}. ` : '') + spellRow(row, blank));
}

function expectNo(message: string | undefined): void {
  if (message !== undefined) throw new AssertionError({ message });
}

export const expectSameQuads = (...args: Parameters<typeof quadsDifference>) => expectNo(quadsDifference(...args));
export const expectSameRows = (...args: Parameters<typeof rowsDifference>) => expectNo(rowsDifference(...args));
