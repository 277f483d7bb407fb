import { Conduit, Gate } from './public-api';

const error = new Error('broken');

describe('Gate', () => {
  let gate: Gate;

  beforeEach(() => (gate = new Gate()));

  it('gives the result of a section, and blocks another while it runs', () => {
    const inner = jasmine.createSpy<() => number>();
    expect(gate.open).toBeTrue();
    expect(gate.run(() => [gate.open, gate.run(inner)])).toEqual([false, Gate.BLOCKED]);
    expect(inner).not.toHaveBeenCalled();
    expect(gate.open).toBeTrue();
  });

  it('opens again when a section throws', () => {
    const section = () => {
      throw error;
    };
    expect(() => gate.run(section)).toThrow(error);
    expect(gate.open).toBeTrue();
  });

  it('stays shut until an async section resolves', async () => {
    const answer = new Conduit<number>();
    const result = gate.run(async () => (await answer) + 1);
    await Promise.resolve();
    expect(gate.run(() => 0)).toBe(Gate.BLOCKED);
    answer.next(1);
    expect(await result).toBe(2);
    expect(gate.open).toBeTrue();
  });

  it('opens again when an async section rejects', async () => {
    await expectAsync(gate.run(() => Promise.reject(error))).toBeRejectedWith(error);
    expect(gate.open).toBeTrue();
  });

  it('does not wait for a conduit that a section returns', () => {
    const conduit = new Conduit<number>();
    expect(gate.run(() => conduit)).toBe(conduit);
    expect(gate.open).toBeTrue();
  });

  it('wraps functions that share it, keeping this and the arguments', () => {
    const counter = {
      count: 1,
      add: gate.wrap(function (this: { count: number }, step: number) {
        return this.count + step;
      }),
    };
    expect(counter.add(2)).toBe(3);
    expect(gate.wrap(() => counter.add(2))()).toBe(Gate.BLOCKED);
  });

  it('gives each function of Gate.wrap a gate of its own', () => {
    const other = Gate.wrap(() => 1);
    const again: () => unknown = Gate.wrap(() => [again(), other()]);
    expect(again()).toEqual([Gate.BLOCKED, 1]);
  });
});
