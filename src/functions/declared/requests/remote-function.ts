import type { Remote } from '../../../syntax/declaration.js';
import type { Span } from '../../../syntax/span.js';
import type { Term } from '../../../terms/factory.js';
import type { HttpClient } from '../../http/client.js';

/** A service or table function, as one call uses it. */
export interface RemoteFunction {
  /** As plans and errors show it. */
  readonly name: string;
  readonly inputs: readonly string[];
  readonly remote: Remote;
  /** How many of the columns the call takes. */
  readonly width: number;
  /** The query's `bindings`, unless the function was fetched: those may hold a secret. */
  readonly constants: ReadonlyMap<string, Term> | undefined;
  /** Stands in for the declaration's spans, if it is from another text. */
  readonly span: Span | undefined;
  readonly http: HttpClient;
}
