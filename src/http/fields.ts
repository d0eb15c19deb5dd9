/** Named values, as in a query or a form. A name that came several times has an array. */
export type Fields<T> = Readonly<Record<string, T | readonly T[]>>;

export function toFields<T>(pairs: Iterable<readonly [string, T]>): Fields<T> {
  const grouped = new Map<string, T[]>();
  for (const [name, value] of pairs) {
    const values = grouped.get(name);
    if (values) values.push(value);
    else grouped.set(name, [value]);
  }
  const entries = [...grouped].map(([name, values]) => [
    name,
    values.length === 1 ? values[0]! : Object.freeze(values),
  ]);
  return Object.freeze(Object.fromEntries(entries) as Fields<T>);
}
