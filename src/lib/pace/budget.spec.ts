import { Budget, DEADLINE } from './budget';

const FRAME = 1000 / 60;

/** Runs ten seconds of frames on a 60 Hz display, each at the one nearest to when it is allowed. */
function run(budget: Budget, costOf: (frame: number) => number) {
  const starts: number[] = [];
  let spent = 0;
  for (let now = 0; now < 10_000;) {
    const cost = costOf(starts.push(now));
    spent += cost;
    budget.charge(now, now + cost, 0);
    now =
      Math.max(Math.floor((now + cost) / FRAME + 1e-6) + 1, Math.round(budget.next / FRAME)) *
      FRAME;
  }
  return { starts, share: spent / 10_000, perSecond: starts.length / 10 };
}

describe('The budget of rxPace', () => {
  for (const share of [0.1, 0.2, 0.5]) {
    for (const cost of [9, 14, 40]) {
      it(`spends ${share} of the time on frames of ${cost} ms`, () => {
        expect(run(new Budget(share), () => cost).share).toBeCloseTo(share, 1.7);
      });
    }
  }

  it('runs cheap frames at the rate of the display', () => {
    expect(run(new Budget(0.2), () => 3).perSecond).toBeCloseTo(60, 0);
  });

  it('keeps its share when the machine slows down', () => {
    expect(run(new Budget(0.2), (frame) => (frame < 50 ? 5 : 40)).share).toBeCloseTo(0.2, 1.5);
  });

  it('does not stop for long after one slow frame', () => {
    const { starts } = run(new Budget(0.2), (frame) => (frame === 20 ? 300 : 2));
    expect(starts[20] - starts[19]).toBeLessThan(500);
  });

  it('takes enough that is off screen to meet the deadline, and more only with time to spare', () => {
    const [cheap, dear] = [new Budget(0.2), new Budget(0.2)];
    run(cheap, () => 1);
    run(dear, () => 10);
    expect(dear.quota(1000, DEADLINE / 10, true)).toBe(100);
    expect(cheap.quota(1000, DEADLINE / 10, false)).toBe(100);
    expect(cheap.quota(1000, DEADLINE / 10, true)).toBeGreaterThan(1000);
  });
});
