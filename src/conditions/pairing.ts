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

  const free = [...leftOf.keys()].filter((right) => leftOf[right] === UNPAIRED);
  // A right that is taken never becomes free again, so each left goes through the free ones only once.
  const ruledOut = rightOf.map(() => 0);
  const freePartnerOf = (left: number): number => {
    for (; ruledOut[left]! < free.length; ruledOut[left]!++) {
      const right = free[ruledOut[left]!]!;
      if (leftOf[right] === UNPAIRED && answers.fits(left, right)) return right;
    }
    return UNPAIRED;
  };

  /** Depth first, from an unpaired left through the partners it could take over, to a free right. */
  const pairByDisplacing = (start: number, unvisited: Unvisited): boolean => {
    const chain = [{ left: start, right: UNPAIRED }];
    for (let link = chain.at(-1); link; link = chain.at(-1)) {
      const { left } = link;
      const end = freePartnerOf(left);
      if (end !== UNPAIRED) {
        link.right = end;
        for (const pair of chain) [rightOf[pair.left], leftOf[pair.right]] = [pair.right, pair.left];
        return true;
      }
      link.right = unvisited.take(link.right + 1, (right) => answers.fits(left, right));
      if (link.right === UNPAIRED) chain.pop();
      else chain.push({ left: leftOf[link.right]!, right: UNPAIRED });
    }
    return false;
  };

  // The searches of one round share what they have visited (Pothen and Fan). A round that pairs nobody is the proof.
  for (let freeCount = free.length, before = Infinity; freeCount > 0 && freeCount < before;) {
    before = freeCount;
    const unvisited = new Unvisited(rightCount);
    for (let start = 0; start < leftCount && freeCount > 0; start++) {
      if (rightOf[start] === UNPAIRED && pairByDisplacing(start, unvisited)) freeCount--;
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

/** The rights that a round has not visited. A visited one points further on, so that runs of them are skipped. */
class Unvisited {
  private readonly onward: number[];

  constructor(private readonly count: number) {
    this.onward = Array.from({ length: count + 1 }, (_, right) => right);
  }

  /** Visits the first right from `from` on that is accepted. */
  take(from: number, accepts: (right: number) => boolean): number {
    const { onward } = this;
    for (let right = from; ; right++) {
      while (onward[right] !== right) right = onward[right] = onward[onward[right]!]!;
      if (right === this.count) return UNPAIRED;
      if (!accepts(right)) continue;
      onward[right] = right + 1;
      return right;
    }
  }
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
