import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { factory, type Term } from '../../../terms/factory.js';
import { Kind } from '../../../terms/kind.js';
import { isSimple, literalOfFacts } from '../../../terms/values.js';
import { xsd } from '../../../terms/vocabulary.js';
import type { Operations } from './operation.js';

/** Version 4. `crypto.randomUUID` is many times as fast, but missing from pages that are not served securely. */
function randomUuid(): string {
  if (typeof crypto.randomUUID === 'function') return crypto.randomUUID();
  const bytes = randomBytes(16);
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytesToHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

// An update may store these nodes, so their labels must differ from those of every other process.
let labelPrefix: string | undefined;
let labelCount = 0;

export function freshBlankNode(): Term {
  labelPrefix ??= `e${bytesToHex(randomBytes(10))}_`;
  return factory.blankNode(labelPrefix + (labelCount++).toString(36));
}

/** The functions that give another term at each call. */
export const generators = {
  bnode: (label?: Term) => (label === undefined || isSimple(label) ? freshBlankNode() : undefined),
  rand: () => literalOfFacts(Kind.Double, Math.random()),
  now: () => factory.literal(new Date().toISOString(), xsd.dateTime),
  uuid: () => factory.namedNode(`urn:uuid:${randomUuid()}`),
  struuid: () => factory.literal(randomUuid()),
} satisfies Operations;
