import { dayNumber } from './calendar.js';
import { Decimal } from './decimal.js';

export const DURATION_TYPES = ['duration', 'dayTimeDuration', 'yearMonthDuration'] as const;

export type DurationType = (typeof DURATION_TYPES)[number];

/** The two parts never have opposite signs. */
export interface Duration {
  readonly months: bigint;
  readonly seconds: Decimal;
}

const DURATION = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function parseDuration(text: string, type: DurationType): Duration | undefined {
  const match = DURATION.exec(text);
  if (match === null) return undefined;
  const [, minus, years, months, days, time, hours, minutes, seconds = '0'] = match;
  if (type === 'yearMonthDuration' ? days || time : type === 'dayTimeDuration' && (years || months)) return undefined;
  const allMonths = BigInt(years ?? 0) * 12n + BigInt(months ?? 0);
  const allMinutes = (BigInt(days ?? 0) * 24n + BigInt(hours ?? 0)) * 60n + BigInt(minutes ?? 0);
  const allSeconds = new Decimal(allMinutes * 60n).plus(Decimal.parse(seconds));
  return minus ? { months: -allMonths, seconds: allSeconds.negated() } : { months: allMonths, seconds: allSeconds };
}

/** The canonical spelling of the parts that the type has. */
export function formatDuration(duration: Duration, type: DurationType): string {
  const negative = duration.months < 0n || duration.seconds.units < 0n;
  const months = type === 'dayTimeDuration' ? 0n : negative ? -duration.months : duration.months;
  const seconds = type === 'yearMonthDuration' ? new Decimal(0n) : duration.seconds.abs();
  const minutes = seconds.truncated().units / 60n;
  const date = field(months / 12n, 'Y') + field(months % 12n, 'M') + field(minutes / 1440n, 'D');
  const time =
    field((minutes / 60n) % 24n, 'H') +
    field(minutes % 60n, 'M') +
    field(seconds.minus(new Decimal(minutes * 60n)), 'S');
  if (date === '' && time === '') return type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  return `${negative ? '-' : ''}P${date}${time && 'T' + time}`;
}

function field(amount: bigint | Decimal, unit: string): string {
  const digits = amount.toString();
  return digits === '0' ? '' : digits + unit;
}

/** The months from whose first days XSD measures durations: between them they have the longest and shortest runs. */
const STARTS = [
  { year: 1696, month: 9, day: 1 },
  { year: 1697, month: 2, day: 1 },
  { year: 1903, month: 3, day: 1 },
  { year: 1903, month: 7, day: 1 },
];

function secondsFrom(start: (typeof STARTS)[number], { months, seconds }: Duration): Decimal {
  // The calendar repeats after 4,800 months, which are 146,097 days.
  const month = start.year * 12 + start.month - 1 + Number(months % 4800n);
  const days = dayNumber({ year: Math.floor(month / 12), month: (month % 12) + 1, day: 1 }) - dayNumber(start);
  return new Decimal(((months / 4800n) * 146_097n + BigInt(days)) * 86_400n).plus(seconds);
}

/** The sign of the difference from each of XSD's starting dates. The durations are ordered only if all four agree. */
export function compareDurations(a: Duration, b: Duration): number[] {
  return STARTS.map((start) => secondsFrom(start, a).compare(secondsFrom(start, b)));
}
