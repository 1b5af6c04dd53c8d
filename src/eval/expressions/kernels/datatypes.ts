import type { Term } from '../../../terms/factory.js';
import { isLiteralKind, Kind } from '../../../terms/kind.js';
import { xsd } from '../../../terms/vocabulary.js';
import type { Kernel } from './kernel.js';

/** For the kinds that only one datatype has. */
const DATATYPES: Partial<Record<number, Term>> = {
  [Kind.String]: xsd.string,
  [Kind.Boolean]: xsd.boolean,
  [Kind.Decimal]: xsd.decimal,
  [Kind.BigDecimal]: xsd.decimal,
  [Kind.Float]: xsd.float,
  [Kind.Double]: xsd.double,
  [Kind.LocalDateTime]: xsd.dateTime,
  [Kind.Date]: xsd.date,
  [Kind.LocalDate]: xsd.date,
};

export const datatype: Kernel = ([{ kinds }], out, count, exactly) => {
  for (let i = 0; i < count; i++) {
    const known = DATATYPES[kinds[i]];
    if (known === undefined && isLiteralKind(kinds[i])) exactly(i);
    else out.setTerm(i, known);
  }
};
