export interface Signature {
  readonly least: number;
  readonly most: number;
  /** Its argument is a path, of which it reads more than a value. */
  readonly takesPath?: boolean;
}

const ofPath: Signature = { least: 1, most: 1, takesPath: true };
const of = (least: number, most = least): Signature => ({ least, most });

export const signatures = {
  count: ofPath,
  uri: ofPath,
  'local-name': ofPath,
  'namespace-uri': ofPath,
  'literal-value': ofPath,
  'literal-dt': ofPath,
  node: ofPath,
  arc: ofPath,
  blank: ofPath,
  exp: of(1),
  'starts-with': of(2),
  contains: of(2),
  concat: of(2, Infinity),
  'substring-before': of(2),
  'substring-after': of(2),
  substring: of(2, 3),
  'string-length': of(1),
  'normalize-space': of(1),
  string: of(1),
  number: of(1),
  boolean: of(1),
  not: of(1),
  true: of(0),
  false: of(0),
};

export type FunctionName = keyof typeof signatures;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(signatures, name);
}
