export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
