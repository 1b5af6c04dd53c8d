export interface ParseOptions extends Vocabulary {
  /** The text's own declarations win. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly baseIRI?: string;
  /** Called now and then while a long text is parsed. It may throw, to stop that. */
  readonly check?: () => void;
}

/** What the parser must know of the plugins. */
export interface Vocabulary {
  /** The IRIs of functions that are aggregates. Any other is taken for one only if it is called with DISTINCT. */
  readonly aggregates?: ReadonlySet<string>;
  /** The plugins' table functions, by IRI. The cache compares it by identity, so it must never change. */
  readonly tableFunctions?: ReadonlyMap<string, unknown>;
}
