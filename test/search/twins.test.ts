import { expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { diceOf } from './instances.js';
import { expectVerdictsAround, optimumOf, provedOptimumOf } from './support.js';

function onAll(count: number, wcet: number) {
  return [...Array(count).keys()].map((processor) => ({ processor, wcet }));
}

function processorsOf(count: number, preemptive: boolean) {
  return [...Array(count).keys()].map((id) => ({ id, preemptive }));
}

/** Stages of jobs that are alike, now and then with one job that all paths meet in. */
function stages(seed: number): Instance {
  const { below, oneIn } = diceOf(seed);
  const cores = 2 + below(2);
  const jobs: Instance['jobs'][number][] = [];
  const edges: { from: number; to: number; transfer: number }[] = [];
  let senders: number[] = [];
  while (jobs.length < 16) {
    const ids = [...Array(senders.length > 1 && oneIn(2) ? 1 : 2 + below(3)).keys()].map(
      (index) => jobs.length + index,
    );
    const [wcet, transfer] = [1 + below(6), below(5)];
    for (const id of ids) {
      jobs.push({ id, options: onAll(cores, wcet), release: oneIn(8) ? below(20) : 0 });
      edges.push(...senders.map((from) => ({ from, to: id, transfer })));
    }
    senders = ids;
  }
  return { processors: processorsOf(cores, oneIn(2)), jobs, edges };
}

function join(cores: number, wcets: number[], transfers: number[], last: number): Instance {
  return {
    processors: processorsOf(cores, false),
    jobs: [...wcets, last].map((wcet, id) => ({ id, options: onAll(cores, wcet) })),
    edges: transfers.map((transfer, from) => ({ from, to: wcets.length, transfer })),
  };
}

// A checked proof stands in for the oracle.
describeBackends(['search'], () => {
  it('loses no optimum among interchangeable jobs', async () => {
    for (let seed = 0; seed < 20; seed++) {
      const instance = stages(seed);
      const { optimum } = await provedOptimumOf(instance);
      expect(await optimumOf(instance, { threads: 2 }), `seed ${seed}`).toBe(optimum);
      await expectVerdictsAround(instance, optimum);
    }
  });

  it('agrees with proofs on joins', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const { below } = diceOf(seed);
      const draw = (most: number) => Array.from({ length: 9 }, () => 1 + below(most));
      const instance = join(2 + (seed % 3), draw(6), draw(10), 1);
      await expectVerdictsAround(instance, (await provedOptimumOf(instance)).optimum);
    }
  });

  // The three other processors end at least 5, 6 and 6 before the last job starts, so that is at
  // (125 + 17) / 4, or 36, at the earliest.
  it('proves a join of 20 jobs', async () => {
    const wcets = [8, 8, 8, 10, 5, 2, 4, 10, 5, 6, 3, 9, 7, 8, 2, 8, 3, 2, 7, 10];
    const transfers = [13, 20, 15, 17, 14, 12, 14, 7, 12, 7, 19, 6, 6, 8, 13, 17, 5, 16, 12, 11];
    const instance = join(4, wcets, transfers, 5);
    expect(await optimumOf(instance)).toBe(41);
    for (const threads of [1, 2]) {
      expect((await provedOptimumOf(instance, { threads })).optimum).toBe(41);
    }
  });
});
