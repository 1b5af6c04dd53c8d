import { vocabulary } from '../terms/vocabulary.js';

const CHEM_NAMESPACE = 'urn:tercet:chem:';
/** A data field's property is its name, percent-encoded, in this namespace. */
export const FIELD_NAMESPACE = 'urn:tercet:field:';

export const prefixes = {
  chem: CHEM_NAMESPACE,
  field: FIELD_NAMESPACE,
  orchem: 'http://bioinfo.uochb.cas.cz/0.9/orchem#',
  sachem: 'http://bioinfo.uochb.cas.cz/rdf/v1.0/sachem#',
  chebi: 'http://bioinfo.uochb.cas.cz/0.9/chebi#',
  chebix: 'http://bioinfo.uochb.cas.cz/0.9/chebix#',
  chebiID: 'http://bioinfo.uochb.cas.cz/0.9/chebi/',
} as const;

/** What a load of a chemical file writes. */
export const chem = vocabulary(CHEM_NAMESPACE, ['Compound', 'molfile', 'smiles']);
