/** What a value from a caller or a plugin is. */

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;
export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isString = (value: unknown): value is string => typeof value === 'string';
export const isIterable = (value: unknown): value is Iterable<unknown> => isObject(value) && Symbol.iterator in value;
export const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  isObject(value) && Symbol.asyncIterator in value;
export const isThenable = (value: unknown): value is PromiseLike<unknown> => isObject(value) && isFunction(value.then);
