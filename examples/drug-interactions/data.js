// Every drug, protein and gene function here is made up. The structures are valid SMILES, put together at random.
const SYLLABLES = ['al', 'be', 'cor', 'da', 'fen', 'li', 'mo', 'nex', 'pra', 'ro', 'sul', 'ti', 'va', 'zo'];
const ENDINGS = ['statin', 'olol', 'azole', 'mycin', 'pril', 'dipine', 'oxacin', 'tidine', 'profen'];
const FRAGMENTS = ['c1ccccc1', 'C(=O)N', 'CC(C)', 'O', 'N(C)', 'c1ccncc1', 'S(=O)(=O)', 'C1CCNCC1', 'C(F)(F)', 'C=C'];
const CARGOES = ['anion', 'cation', 'bile acid', 'peptide', 'urate', 'sterol', 'nucleoside'];

/** The same drugs and proteins for the same counts. */
export function makeCatalogue({ drugs, transporters }) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const some = (list, count) => Array.from({ length: count }, () => list[below(list.length)]);
  const numbered = (letter, index) => letter + String(index + 1).padStart(5, '0');

  const proteins = Array.from({ length: transporters }, (_, index) => ({
    id: numbered('P', index),
    functions: [...new Set(some(CARGOES, 2))].map((cargo) => `${cargo} transport`),
  }));
  return {
    proteins,
    drugs: Array.from({ length: drugs }, (_, index) => ({
      id: numbered('DR', index),
      name: some(SYLLABLES, 3).join('') + some(ENDINGS, 1),
      smiles: `C${some(FRAGMENTS, 3 + below(4)).join('')}C`,
      transporters: [...new Set([proteins[index % transporters], ...some(proteins, 3)].map(({ id }) => id))],
    })),
  };
}

/** The pieces of three characters in a SMILES, which stand in for a real fingerprint. */
export const fingerprint = (smiles) => new Set(Array.from(smiles.slice(2), (_, at) => smiles.slice(at, at + 3)));

export function tanimoto(one, other) {
  let shared = 0;
  for (const piece of one) if (other.has(piece)) shared++;
  return shared / (one.size + other.size - shared);
}
