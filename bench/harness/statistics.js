export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `NaN` if there are no values or one is missing, since a mean over fewer would not compare. */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** A megabyte is a million bytes. */
export function megabytesPerSecond(bytes, milliseconds) {
  return bytes / milliseconds / 1000;
}
