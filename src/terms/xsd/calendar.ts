// The proleptic Gregorian calendar, with a year 0 as in XSD 1.1. `Date` covers too few years.

export const MS_PER_DAY = 86_400_000;

const DAYS_PER_400_YEARS = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const DAYS_BEFORE_1970 = 719_468;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function daysBeforeMarchOf(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return Math.floor((153 * monthsSinceMarch + 2) / 5);
}

/** Days since 1970-01-01. */
export function dayNumber({ year, month, day }: CalendarDate): number {
  const daysBeforeYear = daysBeforeMarchOf(month > 2 ? year : year - 1);
  return daysBeforeYear + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_BEFORE_1970;
}

export function dateOfDayNumber(dayNumber: number): CalendarDate {
  const days = dayNumber + DAYS_BEFORE_1970;
  let year = Math.floor((days / DAYS_PER_400_YEARS) * 400) + 1;
  while (daysBeforeMarchOf(year) > days) year--;
  const dayOfYear = days - daysBeforeMarchOf(year);
  const monthsSinceMarch = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: monthsSinceMarch < 10 ? year : year + 1,
    month: ((monthsSinceMarch + 2) % 12) + 1,
    day: dayOfYear - daysBeforeMonth(monthsSinceMarch) + 1,
  };
}
