/** LUBM data of any size: copies of one university, each with its own names. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { dataPath } from '../queries.js';

export const UB = 'http://swat.cse.lehigh.edu/onto/univ-bench.owl#';
const TRIPLES_PER_COPY = 100_000;

/** As long as `University`, whose place it takes in the names of universities and of all that is in them. */
const nameOf = (copy) => `Uni${String(copy).padStart(6, '0')}-`;

export const copiesFor = (millions) => Math.max(1, Math.round((millions * 1e6) / TRIPLES_PER_COPY));

/** Every copy has graduate students 0 to 99 in its departments 0 to 9. */
export const student = (copy, number) =>
  `http://www.Department${number % 10}.${nameOf(copy)}0.edu/GraduateStudent${Math.floor(number / 10) % 100}`;

/** Returns a stream of N-Triples that costs next to nothing to make, so that a load's time is its own. */
export function lubmCopies(copies) {
  const bytes = gunzipSync(readFileSync(dataPath('rdf/lubm/lubm-1.nt.gz')));
  const places = Array.from(bytes.toString('latin1').matchAll(/University(?=\d)/g), ({ index }) => index);
  const blocks = async function* () {
    for (let copy = 0; copy < copies; copy++) {
      const name = Buffer.from(nameOf(copy));
      for (const place of places) for (let i = 0; i < name.length; i++) bytes[place + i] = name[i];
      yield bytes;
    }
  };
  return blocks();
}
