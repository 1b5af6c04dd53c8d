import { vocabulary } from '../terms/vocabulary.js';

export const CHEM_NAMESPACE = 'urn:tercet:chem:';
/** A data field's property is its name, percent-encoded, in this namespace. */
export const FIELD_NAMESPACE = 'urn:tercet:field:';

/** What a load of a chemical file writes. */
export const chem = vocabulary(CHEM_NAMESPACE, ['Compound', 'molfile', 'smiles']);
