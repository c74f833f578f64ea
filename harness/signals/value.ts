/** What a signal carries. It is always plain JSON, so the journal holds it whole. Bytes are lower-case hex. */
export type Value =
  boolean | number | string | null | readonly Value[] | { readonly [key: string]: Value | undefined };

export type Values = Readonly<Record<string, Value>>;

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return (
    a === b || (typeof a === 'object' && typeof b === 'object' && JSON.stringify(a) === JSON.stringify(b))
  );
}
