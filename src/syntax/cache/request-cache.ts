import { RecentMap } from '../../common/recent-map.js';
import { scan } from '../grammar/scanner.js';
import type { ParseOptions } from '../options.js';
import type { Query, Update } from '../request.js';
import { copyOfPrefixes } from '../translate/namespaces.js';
import { parseAfresh, translateRequest } from '../translate/request.js';
import { Translation, type Constant } from '../translate/translation.js';
import { Shape, shapeHash } from './shape.js';

/** In characters. A longer request is mostly data, and seldom comes again. */
const LONGEST_TEXT = 16_384;
const CAPACITY = 131_072;
/** What an entry is taken to cost beyond its text. */
const OVERHEAD = 128;
/** Requests share a hash when they differ in their options, or in a value that is no constant, such as a LIMIT. */
const SHAPES_PER_HASH = 4;
/** So many shapes are tried one by one before a text is scanned. */
const BUSY_SHAPES = 32;

/** A copy of the options, since the caller may change its own. */
class Settings {
  private readonly baseIRI: string | undefined;
  private readonly prefixes: Record<string, string>;
  private readonly prefixCount: number;
  /** The caller's own, if they can't change. */
  private readonly frozenPrefixes: object | undefined;
  private readonly aggregates: readonly string[];
  private readonly tableFunctions: ParseOptions['tableFunctions'];

  constructor({ baseIRI, prefixes, aggregates, tableFunctions }: ParseOptions) {
    this.baseIRI = baseIRI;
    this.tableFunctions = tableFunctions;
    this.prefixes = copyOfPrefixes(prefixes);
    this.prefixCount = Object.keys(this.prefixes).length;
    this.frozenPrefixes = Object.isFrozen(prefixes) ? prefixes : undefined;
    this.aggregates = [...(aggregates ?? [])];
  }

  equal({ baseIRI, prefixes = {}, aggregates, tableFunctions }: ParseOptions): boolean {
    return (
      baseIRI === this.baseIRI &&
      tableFunctions === this.tableFunctions &&
      (prefixes === this.frozenPrefixes || this.hasPrefixes(prefixes)) &&
      (aggregates?.size ?? 0) === this.aggregates.length &&
      this.aggregates.every((iri) => aggregates?.has(iri))
    );
  }

  private hasPrefixes(prefixes: Readonly<Record<string, string>>): boolean {
    const names = Object.keys(prefixes);
    return names.length === this.prefixCount && names.every((name) => prefixes[name] === this.prefixes[name]);
  }
}

interface Entry<Value> {
  readonly value: Value;
  readonly settings: Settings;
  readonly weight: number;
}

/** Parses, unless it has lately seen the very text, or one of its shape. */
export class RequestCache {
  private readonly texts = new RecentMap<string, Entry<Query | Update>>(CAPACITY, ({ weight }) => weight);
  private readonly shapes = new RecentMap<number, Entry<Shape>[]>(CAPACITY, (entries) =>
    entries.reduce((sum, { weight }) => sum + weight, 0),
  );
  /** Those that have been used again, the latest first. */
  private busy: Entry<Shape>[] = [];

  parse(text: string, options: ParseOptions): Query | Update {
    if (text.length > LONGEST_TEXT) return parseAfresh(text, options);
    const known = this.texts.get(text);
    if (known?.settings.equal(options)) return known.value;

    const entry = this.byShape(text, options);
    this.texts.set(text, entry);
    return entry.value;
  }

  private byShape(text: string, options: ParseOptions): Entry<Query | Update> {
    const weight = text.length + OVERHEAD;
    for (const { value: shape, settings } of this.busy) {
      const value = shape.instantiateAgain(text);
      if (value && settings.equal(options)) return { value, settings, weight };
    }

    const tokens = scan(text);
    const hash = shapeHash(tokens);
    const candidates = this.shapes.get(hash) ?? [];
    for (const candidate of candidates) {
      const { value: shape, settings } = candidate;
      const value = settings.equal(options) && shape.instantiate(text, tokens);
      if (!value) continue;
      this.busy = [candidate, ...this.busy.filter((other) => other !== candidate)].slice(0, BUSY_SHAPES);
      return { value, settings, weight };
    }

    const constants = new Map<number, Constant>();
    const request = translateRequest(tokens, new Translation(text, options, constants));
    const settings = new Settings(options);
    const entry = { value: new Shape(request, tokens, constants), settings, weight };
    this.shapes.set(hash, [entry, ...candidates.slice(0, SHAPES_PER_HASH - 1)]);
    return { value: request, settings, weight };
  }
}
