type Fits = (left: number, right: number) => boolean;

const UNPAIRED = -1;

/**
 * A maximum matching between two lists: for each left index, its partner on the right or -1.
 * `fits` is asked only when its answer matters, and at most once for a pair.
 */
export function maximumPairing(leftCount: number, rightCount: number, fits: Fits): number[] {
  const answers = new Answers(fits);
  const rightOf = pairGreedily(leftCount, rightCount, answers);
  const leftOf = new Array<number>(rightCount).fill(UNPAIRED);
  rightOf.forEach((right, left) => {
    if (right !== UNPAIRED) leftOf[right] = left;
  });

  let usable = leftOf.map((_, right) => right);
  let free = usable.filter((right) => leftOf[right] === UNPAIRED);
  for (let start = 0; start < leftCount && free.length > 0; start++) {
    if (rightOf[start] !== UNPAIRED) continue;
    const { end, reachedFrom } = searchForFree(start, free, usable, leftOf, answers);
    if (end === UNPAIRED) {
      // What a failed search reached can never lead to a free partner, whatever is re-paired later.
      if (reachedFrom.size > 0) usable = usable.filter((right) => !reachedFrom.has(right));
      continue;
    }
    free = free.filter((right) => right !== end);
    for (let right = end; right !== UNPAIRED;) {
      const left = reachedFrom.get(right)!;
      leftOf[right] = left;
      [rightOf[left], right] = [right, rightOf[left]!];
    }
  }
  return rightOf;
}

/** Each left takes the first free right that fits, looking on from the last one taken and wrapping round. */
function pairGreedily(leftCount: number, rightCount: number, answers: Answers): number[] {
  const nextFree = Array.from({ length: rightCount }, (_, right) => (right + 1) % rightCount);
  let freeCount = rightCount;
  let previous = rightCount - 1;
  return Array.from({ length: leftCount }, (_, left) => {
    for (let tried = 0; tried < freeCount; tried++) {
      const right = nextFree[previous]!;
      if (answers.fits(left, right)) {
        nextFree[previous] = nextFree[right]!;
        freeCount--;
        return right;
      }
      previous = right;
    }
    return UNPAIRED;
  });
}

/** Breadth first, from an unpaired left through the partners it could take over, to a free right. */
function searchForFree(
  start: number,
  free: readonly number[],
  usable: readonly number[],
  leftOf: readonly number[],
  answers: Answers,
): { end: number; reachedFrom: Map<number, number> } {
  const reachedFrom = new Map<number, number>();
  const takeFree = (left: number): number => {
    const right = free.find((candidate) => answers.fits(left, candidate)) ?? UNPAIRED;
    if (right !== UNPAIRED) reachedFrom.set(right, left);
    return right;
  };
  // The greedy pass has shown that `start` itself fits no free right.
  let unreached = usable.filter((right) => leftOf[right] !== UNPAIRED);
  const queue = [start];
  for (const left of queue) {
    const stillUnreached: number[] = [];
    for (const right of unreached) {
      if (!answers.fits(left, right)) {
        stillUnreached.push(right);
        continue;
      }
      reachedFrom.set(right, left);
      const end = takeFree(leftOf[right]!);
      if (end !== UNPAIRED) return { end, reachedFrom };
      queue.push(leftOf[right]!);
    }
    unreached = stillUnreached;
  }
  return { end: UNPAIRED, reachedFrom };
}

const BLOCK = 256;
const [UNKNOWN, YES, NO] = [0, 1, 2];

/** Remembers what `fits` said, in small blocks, so that memory follows the questions asked and not the table. */
class Answers {
  private readonly firstFit: number[] = [];
  private readonly rows: Uint8Array[][] = [];

  constructor(private readonly ask: Fits) {}

  fits(left: number, right: number): boolean {
    if (this.firstFit[left] === right) return true;
    const offset = right % BLOCK;
    const blockIndex = (right - offset) / BLOCK;
    const known = this.rows[left]?.[blockIndex]?.[offset] ?? UNKNOWN;
    if (known !== UNKNOWN) return known === YES;

    const answer = this.ask(left, right);
    if (answer && this.firstFit[left] === undefined) this.firstFit[left] = right;
    else ((this.rows[left] ??= [])[blockIndex] ??= new Uint8Array(BLOCK))[offset] = answer ? YES : NO;
    return answer;
  }
}
