/** Where a graph lives: in an RDF file, in an RDF document on the web, or at a SPARQL endpoint. */
export type GraphLocation =
  | { readonly file: string | URL }
  | { readonly url: string | URL }
  | {
      readonly endpoint: string | URL;
      /** The graph's name at the endpoint. Without it, the endpoint's default graph is read. */
      readonly graph?: string;
    };

export type DocumentLocation = Exclude<GraphLocation, { endpoint: unknown }>;
