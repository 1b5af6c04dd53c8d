/** `+` and `-` on dates, times and durations. SPARQL leaves them to the engine, and most engines follow XPath. */
import type { Literal } from '@rdfjs/types';
import { factory, type Term } from '../../../terms/factory.js';
import { durationOf, momentOf } from '../../../terms/values.js';
import { namespaces } from '../../../terms/vocabulary.js';
import { formatDuration, type Duration, type DurationType } from '../../../terms/xsd/duration.js';
import { durationPlus, momentDifference, momentPlus, negatedDuration } from '../../../terms/xsd/moment-arithmetic.js';
import { formatMoment, type MomentType } from '../../../terms/xsd/moment.js';

const SUMMED: readonly MomentType[] = ['dateTime', 'date', 'time'];

const typed = (text: string, type: string): Literal => factory.literal(text, factory.namedNode(namespaces.xsd + type));

function durationLiteral(duration: Duration | undefined, type: DurationType): Literal | undefined {
  return duration && typed(formatDuration(duration, type), type);
}

/** `source` is the term that the duration came from. */
function plus(term: Term, duration: Duration, source: Term): Literal | undefined {
  const moment = momentOf(term);
  if (moment) {
    const { type, value } = moment;
    const fits = SUMMED.includes(type) && (type !== 'time' || duration.months === 0n);
    const sum = fits ? momentPlus(value, duration) : undefined;
    return sum && typed(formatMoment(sum, type), type);
  }
  const first = durationOf(term);
  if (!first) return undefined;
  const [a, b] = [term, source].map((each) => (each as Literal).datatype.value.slice(namespaces.xsd.length));
  return durationLiteral(durationPlus(first, duration), a === b ? (a as DurationType) : 'duration');
}

export function timeSum(a: Term, b: Term): Literal | undefined {
  const [term, source] = momentOf(b) ? [b, a] : [a, b];
  const duration = durationOf(source);
  return duration && plus(term, duration, source);
}

export function timeDifference(a: Term, b: Term): Literal | undefined {
  const duration = durationOf(b);
  if (duration) return plus(a, negatedDuration(duration), b);
  const [later, earlier] = [momentOf(a), momentOf(b)];
  if (!later || later.type !== earlier?.type || !SUMMED.includes(later.type)) return undefined;
  return durationLiteral(momentDifference(later.value, earlier.value), 'dayTimeDuration');
}
