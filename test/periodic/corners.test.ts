import { describe, expect, it } from 'vitest';
import { verify, verifyProof } from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { solve, solveWithProof, streamOf } from './support.js';

const job = (id, wcet, period, more = {}) => ({ id, wcet, period, processor: 'p', ...more });
const LONG = 0.1234567890123456;

describeBackends(['search'], () => {
  describe.each(['auto', 'search'])('with the engine %s', (engine) => {
    const check = (jobs) => solveWithProof('check', { jobs }, { engine });

    it.each([0, 10, 30])('refutes an empty window at %d, where hyperperiods meet', async (time) => {
      const { status } = await check([job('a', 1, 10, { release: time, deadline: time })]);
      expect(status).toBe('infeasible');
    });

    it('refutes a run that is one tick longer than its period, however fine the tick', async () => {
      const options = ['p', 'q'].map((processor) => ({ processor, wcet: 2.000000000001 }));
      for (const first of [job('a', 2.000000000001, 2), { id: 'a', period: 2, options }]) {
        const jobs = [{ ...first, deadline: 10 }, job('b', 1, 6, { processor: 'r' })];
        expect((await check(jobs)).status).toBe('infeasible');
      }
    });

    it('rounds a default deadline as a limit, and not with its release', async () => {
      // Rounded up, the release would put the deadline off and let a late table through.
      expect((await check([job('a', 1, 1, { release: LONG })])).reason.kind).toBe('precision');
      expect((await check([job('a', 0.999999, 1, { release: LONG })])).status).toBe('feasible');
    });

    it('keeps a job strictly periodic although its WCET is rounded', async () => {
      const strict = (wcet) => [
        job('a', LONG, 1, { maxJitter: 0 }),
        job('b', wcet, 1.5, { maxJitter: 0 }),
      ];
      const jobs = strict(0.3765);
      expect(verify({ jobs }, await check(jobs))).toEqual({ valid: true, violations: [] });
      // The two must fit into the periods' common divisor.
      expect((await check(strict(0.3766))).status).toBe('infeasible');
    });
  });

  it('blames the period, and no deadline, for a run that is longer than it', async () => {
    const options = ['p', 'q', 'r'].map((processor) => ({ processor, wcet: 25 }));
    const jobs = [{ id: 'a', period: 10, deadline: 1000, options }];
    const { reason } = await solveWithProof('check', { jobs });
    expect(reason.message).toContain('a run of "a" takes 25, but its period is 10');
  });

  it('warns where the best table misses the limit that minimize ignored', async () => {
    const warningsAt = async (maxAge) => {
      const jobs = [job('a', 1, 10), job('b', 1, 5)];
      const system = { jobs, chains: [{ id: 'c', jobs: ['a', 'b'], maxAge }] };
      const { text, ...result } = await solveWithProof('minimize', system);
      return (await verifyProof(system, streamOf(text), { result })).warnings;
    };
    expect(await warningsAt(2)).toEqual([expect.stringContaining('is 3, but its limit is 2')]);
    expect(await warningsAt(3)).toBeUndefined();
  });

  it('holds a proof to the deadline that the result claims to have refuted', async () => {
    const system = {
      jobs: [job('a', 3, 10), job('b', 3, 10)],
      edges: [{ from: 'a', to: 'b', delay: 10 }],
    };
    const judge = (instance, { text, ...result }) =>
      verifyProof(instance, streamOf(text), { result });
    const byDefault = await solveWithProof('check', system);
    expect((await solve('check', system, { deadline: 16 })).status).toBe('feasible');
    expect((await judge(system, { ...byDefault, deadline: 16 })).valid).toBe(false);

    const tight = await solve('check', system, { deadline: 15, proof: 'memory' });
    expect(await judge(system, tight)).toMatchObject({ valid: true, deadline: 15 });
    expect((await judge({ ...system, deadline: 16 }, tight)).valid).toBe(false);
  });
});
