export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function sumOfSquares(values: readonly number[]): number {
  const middle = mean(values);
  return values.reduce((sum, value) => sum + (value - middle) ** 2, 0);
}

/** The chance that Student's t exceeds `t`, by the finite series that whole degrees of freedom allow. */
export function studentTail(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const odd = freedom % 2;
  let series = 0;
  for (let power = odd, term = Math.cos(angle) ** odd; power < freedom; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const sum = Math.sin(angle) * series;
  return (1 - (odd ? ((angle + sum) * 2) / Math.PI : sum)) / 2;
}

/** Chances adjusted for having looked at all of them at once (Benjamini and Hochberg), in the order given. */
export function adjustedChances(chances: readonly number[]): number[] {
  const leastLikelyLast = [...chances.entries()].sort(([, a], [, b]) => b - a);
  const adjusted = [...chances];
  let least = 1;
  leastLikelyLast.forEach(([index, chance], place) => {
    least = Math.min(least, (chance * chances.length) / (chances.length - place));
    adjusted[index] = least;
  });
  return adjusted;
}
