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

  const rights = leftOf.map((_, right) => right);
  const free = rights.filter((right) => leftOf[right] === UNPAIRED);
  // A right that is taken never becomes free again, so each left goes through the free ones only once.
  const ruledOut = rightOf.map(() => 0);
  const freePartnerOf = (left: number): number => {
    for (; ruledOut[left]! < free.length; ruledOut[left]!++) {
      const right = free[ruledOut[left]!]!;
      if (leftOf[right] === UNPAIRED && answers.fits(left, right)) return right;
    }
    return UNPAIRED;
  };

  let freeCount = free.length;
  let taken = rights.filter((right) => leftOf[right] !== UNPAIRED);
  for (let start = 0; start < leftCount && freeCount > 0; start++) {
    if (rightOf[start] !== UNPAIRED) continue;
    const { end, reachedFrom } = searchForFree(start, taken, leftOf, answers, freePartnerOf);
    if (end === UNPAIRED) {
      // What a failed search reached can never lead to a free partner, whatever is re-paired later.
      if (reachedFrom.size > 0) taken = taken.filter((right) => !reachedFrom.has(right));
      continue;
    }
    freeCount--;
    taken.push(end);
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
  taken: readonly number[],
  leftOf: readonly number[],
  answers: Answers,
  freePartnerOf: (left: number) => number,
): { end: number; reachedFrom: Map<number, number> } {
  const reachedFrom = new Map<number, number>();
  // The greedy pass has shown that `start` itself fits no free right.
  let unreached = taken;
  const queue = [start];
  for (const left of queue) {
    const stillUnreached: number[] = [];
    for (const right of unreached) {
      if (!answers.fits(left, right)) {
        stillUnreached.push(right);
        continue;
      }
      reachedFrom.set(right, left);
      const displaced = leftOf[right]!;
      const end = freePartnerOf(displaced);
      if (end !== UNPAIRED) return { end, reachedFrom: reachedFrom.set(end, displaced) };
      queue.push(displaced);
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
