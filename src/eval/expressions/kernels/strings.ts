import type { Term } from '../../../terms/factory.js';
import { isStringKind, Kind } from '../../../terms/kind.js';
import { isSimple } from '../../../terms/values.js';
import { isInRange } from '../library/strings.js';
import type { Watch } from '../regex/backtrack.js';
import { regexOf } from '../regex/regex.js';
import type { Kernel } from './kernel.js';

export const stringLength: Kernel = ([{ kinds, values }], out, count) => {
  for (let i = 0; i < count; i++)
    out.setComputed(i, isStringKind(kinds[i]) ? Kind.Integer : Kind.None, Math.floor(values[i]));
};

function textTest(test: (text: string) => boolean): Kernel {
  return ([source], out, count) => {
    for (let i = 0; i < count; i++) out.setTruth(i, isStringKind(source.kinds[i]) ? test(source.text(i)) : undefined);
  };
}

function tagTest(range: string): Kernel {
  return ([tags], out, count) => {
    for (let i = 0; i < count; i++) {
      out.setTruth(i, tags.kinds[i] === Kind.String ? isInRange(tags.text(i).toLowerCase(), range) : undefined);
    }
  };
}

/** The kernel for a test of a string against constants, if they are simple strings. */
export function constantTextTest(
  name: string,
  constants: readonly (Term | undefined)[],
  watch: Watch,
): Kernel | undefined {
  if (constants.length === 0 || !constants.every((term) => term !== undefined && isSimple(term))) return undefined;
  const [part, flags = ''] = constants.map((term) => term!.value);
  switch (name) {
    case 'contains':
      return textTest((text) => text.includes(part));
    case 'strstarts':
      return textTest((text) => text.startsWith(part));
    case 'strends':
      return textTest((text) => text.endsWith(part));
    case 'langmatches':
      return tagTest(part.toLowerCase());
    case 'regex': {
      const regex = regexOf(part, flags)?.matcher;
      return regex && textTest((text) => regex.test(text, watch));
    }
    default:
      return undefined;
  }
}
