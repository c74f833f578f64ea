/** The value that `share` of the values lie below. 0 if there are none. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor((values.length - 1) * share)] ?? 0;
}

export function peakToPeak(samples: Float32Array): number {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const sample of samples) {
    if (sample < lowest) lowest = sample;
    if (sample > highest) highest = sample;
  }
  return highest - lowest;
}

export function meanProduct(samples: Float32Array, lag = 0): number {
  let sum = 0;
  for (let index = lag; index < samples.length; index++)
    sum += (samples[index] ?? 0) * (samples[index - lag] ?? 0);
  return sum / (samples.length - lag);
}

/** Where the samples rise through zero on their way from below `-margin` to above `margin`. */
export function risingCrossings(samples: Float32Array, margin: number): number[] {
  const crossings: number[] = [];
  let armed = false;
  let crossing = 0;
  for (let index = 1; index < samples.length; index++) {
    const before = samples[index - 1] ?? 0;
    const sample = samples[index] ?? 0;
    if (before < 0 && sample >= 0) crossing = index - sample / (sample - before);
    if (sample < -margin) armed = true;
    else if (armed && sample > margin) {
      crossings.push(crossing);
      armed = false;
    }
  }
  return crossings;
}

export function medianStep(positions: readonly number[]): number {
  return quantile(
    positions.slice(1).map((position, index) => position - (positions[index] ?? 0)),
    0.5,
  );
}
