import { RecentMap } from '../../common/recent-map.js';
import * as features from '../graph/atom-features.js';
import { type AtomKind, atomKinds } from '../graph/atom-kinds.js';

/**
 * How a charge, isotope or radical is compared. `stated`: only where the query's atom has one. `strict`: an atom
 * without one matches only an atom without one.
 */
export type Comparison = 'ignored' | 'stated' | 'strict';

export interface Comparisons {
  readonly charges: Comparison;
  readonly isotopes: Comparison;
  readonly radicals: Comparison;
}

type AtomPredicate = (target: AtomKind) => boolean;

const { ANY_ELEMENT, RING_SIZES, SMALLEST_RING_SHIFT, allBits } = features;
const COUNTERS = [features.RING_BONDS, features.HYDROGENS, features.PI_ELECTRONS, features.NEIGHBOURS];
const LOW_FACTS = [...COUNTERS, features.CHARGE_SIGN].reduce(
  (bits, counter) => bits | allBits(counter),
  features.AROMATIC | features.NOT_AROMATIC,
);
export const HIGH_FACTS = allBits(features.ELECTRONEGATIVE_NEIGHBOURS) | features.HETERO_AROMATIC;

const ACCEPTED = 1;
const REFUSED = 2;

/** A predicate that is worked out once for each kind of atom, so that matching costs one look-up an atom. */
export class AtomTest {
  readonly #predicate: AtomPredicate;
  #verdicts = new Uint8Array(0);

  constructor(predicate: AtomPredicate) {
    this.#predicate = predicate;
  }

  accepts(kind: number): boolean {
    const verdicts = this.#verdicts;
    return ((kind < verdicts.length && verdicts[kind]) || this.#judge(kind)) === ACCEPTED;
  }

  #judge(kind: number): number {
    if (kind >= this.#verdicts.length) {
      const larger = new Uint8Array(atomKinds.length + 64);
      larger.set(this.#verdicts);
      this.#verdicts = larger;
    }
    return (this.#verdicts[kind] = this.#predicate(atomKinds[kind]) ? ACCEPTED : REFUSED);
  }
}

/** The test for a kind of query atom. */
type Tests = (kind: number) => AtomTest;

const KEPT_TESTS = 512;

/** Makes each test once, unless there are very many. */
export function sharedTests(fits: (query: AtomKind, target: AtomKind) => boolean): Tests {
  const tests = new RecentMap<number, AtomTest>(KEPT_TESTS, () => 1);
  return (kind) => {
    let test = tests.get(kind);
    if (!test) tests.set(kind, (test = new AtomTest((target) => fits(atomKinds[kind], target))));
    return test;
  };
}

const fittingTests = new Map<string, Tests>();

/** The tests of `fitsInside`. Queries are made of much the same kinds of atom, so they share them. */
export function testsOfFitting({ charges, isotopes, radicals }: Comparisons): Tests {
  const key = `${charges} ${isotopes} ${radicals}`;
  const comparisons = { charges, isotopes, radicals };
  if (!fittingTests.has(key))
    fittingTests.set(
      key,
      sharedTests((query, target) => fitsInside(query, target, comparisons)),
    );
  return fittingTests.get(key)!;
}

/** Whether an atom of a fragment may lie on an atom of a molecule, as `SSSearcher` has it. */
function fitsInside(query: AtomKind, target: AtomKind, comparisons: Comparisons): boolean {
  return (
    elementFits(query, target) &&
    neighboursFit(query, target) &&
    (query.low & LOW_FACTS & ~target.low) === 0 &&
    (query.high & HIGH_FACTS & ~target.high) === 0 &&
    ringsFit(query, target) &&
    labelsAgree(query, target, comparisons)
  );
}

/** Whether two atoms have the same place in the skeletons of two molecules. */
export function sameSkeleton(query: AtomKind, target: AtomKind, comparisons: Comparisons): boolean {
  return (
    query.heavyDegree === target.heavyDegree &&
    elementFits(query, target) &&
    elementFits(target, query) &&
    labelsAgree(query, target, comparisons)
  );
}

/** Where a difference in charge or radical is allowed, so is the difference in hydrogens that comes with it. */
export function sameHydrogens(query: AtomKind, target: AtomKind): boolean {
  return query.hydrogens === target.hydrogens || query.charge !== target.charge || query.radical !== target.radical;
}

/** Every element that the target may be must be one that the query allows. */
function elementFits(query: AtomKind, target: AtomKind): boolean {
  const queryNegated = (query.low & ANY_ELEMENT) !== 0;
  if (target.low & ANY_ELEMENT) return queryNegated && query.list.every((element) => target.list.includes(element));
  if (!queryNegated && query.list.length === 0) return target.list.length === 0 && target.element === query.element;
  const elements = target.list.length > 0 ? target.list : [target.element];
  return elements.every((element) => query.list.includes(element) !== queryNegated);
}

function neighboursFit(query: AtomKind, target: AtomKind): boolean {
  if (query.degree > target.degree) return false;
  const same = query.degree === target.degree;
  if (query.low & features.NO_MORE_NEIGHBOURS) {
    if (!same || (target.open && !(target.low & features.NO_MORE_NEIGHBOURS))) return false;
  }
  return !(same && query.low & features.MORE_NEIGHBOURS & ~target.low);
}

function ringsFit(query: AtomKind, target: AtomKind): boolean {
  if (query.rings & features.SMALL_RING_SIZES & ~target.rings) return false;
  const sizes = query.high & RING_SIZES;
  if (sizes !== 0) {
    const stated = target.high & RING_SIZES;
    if (target.open ? stated === 0 || stated & ~sizes : !(sizes & target.rings)) return false;
  }
  const smallest = statedSmallestRing(query);
  return smallest === 0 || smallest === (target.open ? statedSmallestRing(target) : target.smallestRing);
}

function statedSmallestRing({ low }: AtomKind): number {
  return (low >> SMALLEST_RING_SHIFT) & 7;
}

function labelsAgree(query: AtomKind, target: AtomKind, { charges, isotopes, radicals }: Comparisons): boolean {
  return (
    agrees(query.charge, target.charge, charges) &&
    agrees(query.mass, target.mass, isotopes) &&
    agrees(query.radical, target.radical, radicals)
  );
}

function agrees(query: number, target: number, comparison: Comparison): boolean {
  return query === target || comparison === 'ignored' || (comparison === 'stated' && query === 0);
}
