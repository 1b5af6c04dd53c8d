import { Kind } from '../../../terms/kind.js';
import { dateOfDayNumber, MS_PER_DAY } from '../../../terms/xsd/calendar.js';
import { zoneAtEnd } from '../../../terms/xsd/moment.js';
import type { Kernel } from './kernel.js';

/** Within some 3,000 years of 1970, a double is fine enough that no fraction rounds up to the next second. */
const MAX_MS = 1e14;

type Field = 'year' | 'month' | 'day' | 'hours' | 'minutes';

function fieldOf(field: Field, ms: number): number {
  const days = Math.floor(ms / MS_PER_DAY);
  if (field !== 'hours' && field !== 'minutes') return dateOfDayNumber(days)[field];
  const minutes = Math.floor((ms - days * MS_PER_DAY) / 60_000);
  return field === 'hours' ? Math.floor(minutes / 60) : minutes % 60;
}

export function dateField(field: Field): Kernel {
  const lastKind = field === 'hours' || field === 'minutes' ? Kind.LocalDateTime : Kind.LocalDate;
  return ([source], out, count, exactly) => {
    for (let i = 0; i < count; i++) {
      const kind = source.kinds[i];
      const ms = source.values[i];
      if (kind >= Kind.DateTime && kind <= lastKind && Math.abs(ms) < MAX_MS) {
        const zone = kind === Kind.DateTime || kind === Kind.Date ? zoneAtEnd(source.text(i)) : 0;
        out.setComputed(i, Kind.Integer, fieldOf(field, Math.floor(ms) + zone * 60_000));
      } else if (kind >= Kind.DateTime && kind <= Kind.OtherValue) {
        exactly(i);
      } else {
        out.setError(i);
      }
    }
  };
}
