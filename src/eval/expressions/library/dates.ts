import { factory, type Term } from '../../../terms/factory.js';
import { integerLiteral, momentOf } from '../../../terms/values.js';
import { xsd } from '../../../terms/vocabulary.js';
import { Decimal } from '../../../terms/xsd/decimal.js';
import { formatDuration } from '../../../terms/xsd/duration.js';
import { formatZone, MOMENT_TYPES, type Moment, type MomentType } from '../../../terms/xsd/moment.js';
import type { Operation, Operations } from './operation.js';

const WITH_TIME: readonly MomentType[] = ['dateTime', 'time'];

/** The standard asks for `xsd:dateTime` only. Each function here also takes the other types that have its field. */
function accessor(types: readonly MomentType[], read: (moment: Moment) => Term | undefined): Operation {
  return (term) => {
    const moment = momentOf(term);
    return moment && types.includes(moment.type) ? read(moment.value) : undefined;
  };
}

export const dateFunctions = {
  year: accessor(['dateTime', 'date', 'gYearMonth', 'gYear'], ({ year }) => integerLiteral(year)),
  month: accessor(['dateTime', 'date', 'gYearMonth', 'gMonthDay', 'gMonth'], ({ month }) => integerLiteral(month)),
  day: accessor(['dateTime', 'date', 'gMonthDay', 'gDay'], ({ day }) => integerLiteral(day)),
  hours: accessor(WITH_TIME, ({ hour }) => integerLiteral(hour)),
  minutes: accessor(WITH_TIME, ({ minute }) => integerLiteral(minute)),
  seconds: accessor(WITH_TIME, ({ second, fraction }) =>
    factory.literal(`${second}${fraction && '.' + fraction}`, xsd.decimal),
  ),
  timezone: accessor(MOMENT_TYPES, ({ zone }) => {
    if (zone === undefined) return undefined;
    const duration = { months: 0n, seconds: new Decimal(BigInt(zone * 60)) };
    return factory.literal(formatDuration(duration, 'dayTimeDuration'), xsd.dayTimeDuration);
  }),
  tz: accessor(MOMENT_TYPES, ({ zone }) => factory.literal(formatZone(zone))),
} satisfies Operations;
