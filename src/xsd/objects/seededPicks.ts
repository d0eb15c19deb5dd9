/** Gives whole numbers below `count` that look random, and are the same on every run. */
export function seededPicks(): (count: number) => number {
  let seed = 1;
  return (count) => (seed = (seed * 48_271) % 2_147_483_647) % count;
}
