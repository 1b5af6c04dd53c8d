/** XPath's sums and differences of dates, times and durations. */
import { dateOfDayNumber, dayNumber, daysInMonth } from './calendar.js';
import { Decimal } from './decimal.js';
import type { Duration } from './duration.js';
import { secondsIntoDay, type Moment } from './moment.js';

const SECONDS_PER_DAY = 86_400n;
/** Years have at most twelve digits. */
const YEARS = 10 ** 12;

/** Since 1970: in UTC if given the moment's zone, and otherwise on its own clock. */
function secondsOf(moment: Moment, zone = 0): Decimal {
  const whole = BigInt(dayNumber(moment)) * SECONDS_PER_DAY + BigInt(secondsIntoDay(moment, zone));
  return new Decimal(whole).plus(Decimal.parse(`0.${moment.fraction}0`));
}

/** Undefined if just one of them has a zone. */
export function momentDifference(a: Moment, b: Moment): Duration | undefined {
  if ((a.zone === undefined) !== (b.zone === undefined)) return undefined;
  return { months: 0n, seconds: secondsOf(a, a.zone).minus(secondsOf(b, b.zone)) };
}

/** Months come first, and a day past the end of its new month becomes the last. Undefined past the range of years. */
export function momentPlus(moment: Moment, { months, seconds }: Duration): Moment | undefined {
  const allMonths = moment.year * 12 + moment.month - 1 + Number(months);
  const year = Math.floor(allMonths / 12);
  const month = allMonths - 12 * year + 1;
  if (Math.abs(year) >= YEARS || Math.abs(seconds.toNumber()) >= YEARS * 366 * 86_400) return undefined;

  const sum = secondsOf({ ...moment, year, month, day: Math.min(moment.day, daysInMonth(year, month)) }).plus(seconds);
  const whole = sum.floor().units;
  const ofDay = ((whole % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
  const date = dateOfDayNumber(Number((whole - ofDay) / SECONDS_PER_DAY));
  if (Math.abs(date.year) >= YEARS) return undefined;
  const [hour, minute, second] = [ofDay / 3600n, (ofDay / 60n) % 60n, ofDay % 60n].map(Number);
  const [, fraction = ''] = sum.minus(new Decimal(whole)).toString().split('.');
  return { ...date, hour, minute, second, fraction, zone: moment.zone };
}

export function negatedDuration({ months, seconds }: Duration): Duration {
  return { months: -months, seconds: seconds.negated() };
}

/** Undefined where months and seconds would have opposite signs, which no duration can spell. */
export function durationPlus(a: Duration, b: Duration): Duration | undefined {
  const sum = { months: a.months + b.months, seconds: a.seconds.plus(b.seconds) };
  return sum.months * sum.seconds.units < 0n ? undefined : sum;
}
