/** What the page and its routes say to each other. The page imports these types, so this file imports nothing. */

export type Prefixes = Readonly<Record<string, string>>;

/** As in SPARQL's JSON results. */
export type JsonTerm =
  | { readonly type: 'uri' | 'bnode'; readonly value: string }
  | {
      readonly type: 'literal';
      readonly value: string;
      readonly datatype?: string;
      readonly 'xml:lang'?: string;
      readonly 'its:dir'?: string;
    }
  | { readonly type: 'triple'; readonly value: JsonTriple };

export type JsonTriple = Readonly<Record<'subject' | 'predicate' | 'object', JsonTerm>>;

/** A value for each column. That of a path is its nodes, with each arc between them as a triple term. */
export type JsonRow = readonly (JsonTerm | null)[];

export interface Notice {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** A line of the answer to `/api/run`. The last is `milliseconds` or `error`. */
export interface RunMessage {
  readonly rows?: readonly JsonRow[];
  readonly boolean?: boolean;
  readonly warning?: Notice;
  readonly error?: Notice;
  readonly milliseconds?: number;
}

export interface Finding extends Required<Notice> {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly endLine: number;
  readonly endColumn: number;
  readonly suggestion?: string;
}

/** What can be told of a text without running it. */
export interface Outline {
  readonly form: 'select' | 'construct' | 'describe' | 'ask' | 'update' | 'paths';
  readonly columns: readonly string[];
  readonly prefixes: Prefixes;
  /** The substructure that it searches for. */
  readonly highlight?: string;
  /** Empty unless it uses views. The first is the query itself. */
  readonly flow: readonly FlowNode[];
  readonly downloads: readonly { readonly name: string; readonly extension: string }[];
}

export interface FlowNode {
  readonly kind: 'query' | 'view' | 'stored view' | 'graph';
  /** The query and the default graph have none. */
  readonly iri?: string;
  /** 0 for stored graphs. A node reads only lower levels, and its own if it is recursive. */
  readonly level: number;
  readonly recursive: boolean;
  /** The indexes of the nodes that it reads. */
  readonly reads: readonly number[];
}

export interface PlanNode {
  readonly operator: string;
  readonly detail: string;
  readonly estimatedRows: number;
  readonly actualRows?: number;
  readonly milliseconds?: number;
  readonly children: readonly PlanNode[];
}

export interface Name {
  readonly iri: string;
  /** A label, or what a parameter defaults to. */
  readonly note?: string;
  /** A class's members, or a property's triples. */
  readonly uses?: number;
}

export interface ProcedureNames extends Name {
  readonly parameters: readonly Name[];
  readonly results: readonly Name[];
}

export interface Vocabulary {
  readonly size: number;
  readonly writable: boolean;
  readonly prefixes: Prefixes;
  readonly classes: readonly Name[];
  readonly properties: readonly Name[];
  readonly procedures: readonly ProcedureNames[];
  readonly functions: readonly Name[];
  /** Named graphs and stored views. */
  readonly graphs: readonly Name[];
}
