import { dateOfDayNumber, dayNumber, daysInMonth, MS_PER_DAY, type CalendarDate } from './calendar.js';
import { withoutFinalZeros } from './decimal.js';

/** The value of a date or time datatype. Fields that the type lacks are those of 1972-12-01T00:00:00, a leap year. */
export interface Moment extends CalendarDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the seconds' point, without zeros at the end. */
  readonly fraction: string;
  /** In minutes east of UTC. */
  readonly zone: number | undefined;
}

// Twelve digits of years keep day numbers exact, and reach past the age of the universe.
const YEAR = String.raw`(-?(?:\d{4}|[1-9]\d{4,11}))`;
const MONTH = '(0[1-9]|1[0-2])';
const DAY = String.raw`(0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`([01]\d|2[0-4]):([0-5]\d):([0-5]\d)(?:\.(\d+))?`;
const NO_TIME = '()()()()';
const ZONE = String.raw`(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

const form = (fields: string): RegExp => new RegExp(`^${fields}${ZONE}$`);

/** Every form has the same groups, empty for the fields that it lacks. */
const FORMS = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: form(`${YEAR}-${MONTH}-${DAY}${NO_TIME}`),
  time: form(`()()()${TIME}`),
  gYearMonth: form(`${YEAR}-${MONTH}()${NO_TIME}`),
  gYear: form(`${YEAR}()()${NO_TIME}`),
  gMonthDay: form(`--()${MONTH}-${DAY}${NO_TIME}`),
  gMonth: form(`--()${MONTH}()${NO_TIME}`),
  gDay: form(`---()()${DAY}${NO_TIME}`),
};

export type MomentType = keyof typeof FORMS;

export const MOMENT_TYPES = Object.keys(FORMS) as readonly MomentType[];

/** How far from UTC a time zone can be, in minutes. */
export const MAX_ZONE = 14 * 60;

export function parseMoment(text: string, type: MomentType): Moment | undefined {
  const match = FORMS[type].exec(text);
  if (match === null) return undefined;
  const moment = {
    year: match[1] ? Number(match[1]) + 0 : 1972,
    month: Number(match[2]) || 12,
    day: Number(match[3]) || 1,
    hour: Number(match[4]),
    minute: Number(match[5]),
    second: Number(match[6]),
    fraction: match[7] ? withoutFinalZeros(match[7]) : '',
    zone: match[8] ? parseZone(match[8]) : undefined,
  };
  if (moment.day > daysInMonth(moment.year, moment.month)) return undefined;
  if (moment.hour < 24) return moment;
  if (moment.minute !== 0 || moment.second !== 0 || moment.fraction !== '') return undefined;
  return { ...moment, ...(type === 'dateTime' && dateOfDayNumber(dayNumber(moment) + 1)), hour: 0 };
}

/** The zone of a valid date or dateTime that has one. */
export function zoneAtEnd(text: string): number {
  return text.endsWith('Z') ? 0 : parseZone(text.slice(-6));
}

function parseZone(text: string): number {
  if (text === 'Z') return 0;
  const minutes = Number(text.slice(1, 3)) * 60 + Number(text.slice(4));
  return text[0] === '-' ? 0 - minutes : minutes;
}

/** Whole seconds since the midnight in UTC of the moment's date, which may be negative or more than a day. */
export function secondsIntoDay({ hour, minute, second }: Moment, zone: number): number {
  return hour * 3600 + (minute - zone) * 60 + second;
}

/** Milliseconds since 1970, with UTC for a missing zone. */
export function epochMilliseconds(moment: Moment): number {
  const whole = dayNumber(moment) * MS_PER_DAY + secondsIntoDay(moment, moment.zone ?? 0) * 1000;
  if (moment.fraction === '') return whole;
  // A long run of nines must not round up into the next second, which could be in the next year.
  return whole + Math.min(Number(`0.${moment.fraction}e3`), 999.99);
}

/** Orders by the instant, with the given zones for moments that have none. */
export function compareInstants(a: Moment, b: Moment, zoneOfA = 0, zoneOfB = 0): number {
  const seconds =
    (dayNumber(a) - dayNumber(b)) * 86_400 +
    secondsIntoDay(a, a.zone ?? zoneOfA) -
    secondsIntoDay(b, b.zone ?? zoneOfB);
  if (seconds !== 0) return Math.sign(seconds);
  return a.fraction === b.fraction ? 0 : a.fraction < b.fraction ? -1 : 1;
}

/** XSD's partial order: there is no answer if it would depend on the zone that just one of the two lacks. */
export function compareMoments(a: Moment, b: Moment): number | undefined {
  if ((a.zone === undefined) === (b.zone === undefined)) return compareInstants(a, b);
  const east = compareInstants(a, b, MAX_ZONE, MAX_ZONE);
  return east === compareInstants(a, b, -MAX_ZONE, -MAX_ZONE) ? east : undefined;
}

const pad = (value: number, width = 2): string => String(Math.abs(value)).padStart(width, '0');

export function formatZone(zone: number | undefined): string {
  if (zone === undefined) return '';
  return zone === 0 ? 'Z' : `${zone < 0 ? '-' : '+'}${pad(Math.trunc(zone / 60))}:${pad(zone % 60)}`;
}

/** The canonical spelling of the fields that the type has. */
export function formatMoment(moment: Moment, type: MomentType): string {
  const year = (moment.year < 0 ? '-' : '') + pad(moment.year, 4);
  const month = pad(moment.month);
  const day = pad(moment.day);
  const time = `${pad(moment.hour)}:${pad(moment.minute)}:${pad(moment.second)}${moment.fraction && '.' + moment.fraction}`;
  const spellings = {
    dateTime: `${year}-${month}-${day}T${time}`,
    date: `${year}-${month}-${day}`,
    time,
    gYearMonth: `${year}-${month}`,
    gYear: year,
    gMonthDay: `--${month}-${day}`,
    gMonth: `--${month}`,
    gDay: `---${day}`,
  };
  return spellings[type] + formatZone(moment.zone);
}
