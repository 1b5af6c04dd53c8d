/** `tercet/chem`. */
import { callback, checkOptions, string } from '../database/arguments/rules.js';
import type { Plugin } from '../database/plugin.js';
import type { IdReader, IndexProgress } from '../functions/procedures/unstable.js';
import { sdf } from './files/sdf.js';
import { smiles } from './files/smiles.js';
import { functions } from './functions.js';
import { loadLibrary } from './library.js';
import { orchemSearches } from './procedures/orchem.js';
import { sachemSearches } from './procedures/sachem.js';
import { searchProcedure } from './procedures/search-procedure.js';
import { Indexer } from './upkeep/indexer.js';
import { compactSegment } from './upkeep/stored-segments.js';
import { DEFAULT_PATH, StructurePath } from './upkeep/structure-path.js';
import { prefixes } from './vocabulary.js';

export interface ChemOptions {
  /**
   * The SPARQL property path from a compound to its SMILES or molfile literal, with the database's prefixes. The default
   * covers ChEBI, schema.org, Wikidata and the chemical files that `load` reads.
   */
  structure?: string;
  /** Told how far the indexing of stored structures has come, whichever write or search began it. */
  onProgress?: (progress: IndexProgress) => void;
}

/** Similarity and substructure search, chemical functions, and `load` of SDF, molfiles and SMILES files. */
export function chem(options: ChemOptions = {}): Plugin {
  checkOptions(options, { structure: string, onProgress: callback }, 'chem');
  const { structure, onProgress } = options;
  const indexers = new WeakMap<object, Indexer>();

  function indexerOf({ database, prefixes }: IdReader): Indexer {
    let indexer = indexers.get(database);
    if (!indexer) {
      indexer = new Indexer(new StructurePath(structure ?? DEFAULT_PATH, prefixes), onProgress);
      indexers.set(database, indexer);
    }
    return indexer;
  }

  return {
    name: 'chem',
    prefixes,
    functions,
    procedures: [...orchemSearches, ...sachemSearches].map((search) => searchProcedure(search, indexerOf)),
    formats: [sdf, smiles],
    unstable: {
      // A mistake in the path should not wait for the first write.
      open: (context) => (structure === undefined ? undefined : context.read((reader) => void indexerOf(reader))),
      afterWrite: async (context) => (await context.read(indexerOf)).update(context),
      beforeSnapshot: async (context) => (await context.read(indexerOf)).complete(context),
      close: (context) => indexers.get(context.database)?.flush(context),
      compact: compactSegment,
      loadFunctions: loadLibrary,
    },
  };
}
