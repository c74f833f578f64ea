const ORDER = 8;

/** A filtered copy of `samples`. The corner is in cycles a sample. It starts settled on the first sample. */
export function butterworth(
  samples: Float32Array,
  kind: 'low-pass' | 'high-pass',
  corner: number,
): Float32Array {
  const k = Math.tan(Math.PI * corner);
  const [first = 0] = samples;
  const filtered = samples.map((sample) => sample - first);
  for (let section = 0; section < ORDER / 2; section++) {
    const damping = 2 * Math.cos((Math.PI * (2 * section + 1)) / (2 * ORDER));
    const scale = 1 / (1 + k * damping + k * k);
    const b0 = kind === 'low-pass' ? k * k * scale : scale;
    const b1 = kind === 'low-pass' ? 2 * b0 : -2 * b0;
    const a1 = 2 * (k * k - 1) * scale;
    const a2 = (1 - k * damping + k * k) * scale;
    let state1 = 0;
    let state2 = 0;
    for (let index = 0; index < filtered.length; index++) {
      const input = filtered[index] ?? 0;
      const output = b0 * input + state1;
      state1 = b1 * input + state2 - a1 * output;
      state2 = b0 * input - a2 * output;
      filtered[index] = output;
    }
  }
  return filtered;
}
