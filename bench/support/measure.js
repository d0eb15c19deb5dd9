const { performance } = require('node:perf_hooks');

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The median milliseconds of each contender, sync or async. They take turns and the order rotates, so a busy
 * machine slows them alike. A contender that times itself returns `{ ms }`.
 */
async function measure(contenders, { rounds = 15, warmUps = 2 } = {}) {
  const names = Object.keys(contenders);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const start = performance.now();
      const result = await contenders[name]();
      if (round >= warmUps) times[name].push(result?.ms ?? performance.now() - start);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times[name])]));
}

/** Prints `ours / peer` beside its target. A miss is printed, not thrown: timings are no verdicts. */
function reportRatio(work, ours, peer, { atMost, unit = 'ms' }) {
  const ratio = ours / peer;
  const [a, b, r] = [ours, peer, ratio].map((figure) => Number(figure.toPrecision(3)));
  const outcome = ratio <= atMost ? 'met   ' : 'MISSED';
  process.stdout.write(
    `${outcome} ${work}: ${a} ${unit} / ${b} ${unit} = ${r} (target: at most ${atMost})\n`,
  );
}

module.exports = { measure, median, reportRatio };
