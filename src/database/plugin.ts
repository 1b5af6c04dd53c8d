import type { CustomAggregate, CustomFunction } from '../eval/expressions/custom.js';
import type { FileFormat } from '../io/file-format.js';

/** An extension of a database. Where two plugins use one name, the later one wins. */
export interface Plugin {
  /** For error messages. */
  readonly name?: string;
  /** Predefined in every query. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Expression functions, by IRI. */
  readonly functions?: Readonly<Record<string, CustomFunction>>;
  /** Aggregates, by IRI. */
  readonly aggregates?: Readonly<Record<string, CustomAggregate>>;
  /** Kinds of file that `load` can read. */
  readonly formats?: readonly FileFormat[];
}
