import { describe, expect, it } from 'vitest';
import { generate, type Instance } from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { mutate, withBolderClaim } from './mutations.js';
import { answer, BEYOND_BOUNDS, proofText, prove, randomBelow, verifyText } from './support.js';

/** a and b on P, then c and d on Q, then e. Each takes 2, so the optimum is 10. */
const STAGES: Instance = {
  jobs: [...'abcde'].map((id, at) => ({ id, wcet: 2, processor: 'PPQQP'[at] })),
  edges: ['ac', 'ad', 'bc', 'bd', 'ce', 'de'].map(([from, to]) => [from, to]),
};

const verifySteps = (instance: Instance, claim: number, steps: string) =>
  verifyText(instance, proofText(claim, steps, 1, 2), { deadline: claim });

describe('heads, tails and parts', () => {
  const lastStage = 'section 1 5 0 4 2 3 4; edge 1 2; work 2 3; edge 3 3; r 2 1 3; w 1 0 3; close';

  it.each([
    ['heads', 'head 2 0 0 0; head 3 0 0 0; head 4 1 4 0; work 1 4; r 1'],
    ['tails', 'tail 2; tail 3; tail 0 1 2 0; tail 1 1 2 0; load 0 0 6'],
    [
      'a window',
      'head 2 0 0 0; head 3 0 0 0; window 1 7 2 4 3 4 4 0; edge 1 0; edge 2 1; r 1 2; w 0 4 7; close; head 4; work 2 4; r 2',
    ],
    ['both', 'head 2 0 0 0; head 3 0 0 0; tail 2; tail 3; load 1 4 2'],
    [
      'a tail in "end"',
      'tail 2; tail 3; load 1 0 2; head 2 0 0 0; head 3 0 0 0; end 1 2; r 1; w 2 4 7',
    ],
  ])('refute 9 but not 10 by %s', async (_, steps) => {
    expect((await verifySteps(STAGES, 9, steps)).violations).toEqual([]);
    expect((await verifySteps(STAGES, 10, steps)).valid).toBe(false);
  });

  it('add a section to what comes before it', async () => {
    const steps = `${lastStage}; work 2 0; r 2 1`;
    expect((await verifySteps(STAGES, 7, steps)).violations).toEqual([]);
    expect((await verifySteps(STAGES, 8, steps)).valid).toBe(false);
  });

  it.each([
    ['head 4 1 4', 'takes 4 number'],
    ['head 5', 'no job 5'],
    ['load 2 0 0', 'no processor 2'],
    ['section 1 0 -1 -1', 'some jobs'],
    ['section 1 -2 -1 -1 0', 'out of range'],
    ['section 1 0 -1 -1 0 0', 'listed twice'],
    ['section 1 0 0 -1 1 2', 'does not follow'],
    ['section 1 0 -1 2 0 2 3', 'does not precede'],
    ['section 1 0 -1 4 0 2', 'does not precede'],
    ['section 1 9 -1 -1 0; close', 'no contradiction'],
    ['section 1 9 -1 -1 0; section 1 9 -1 -1 0', 'do not nest'],
    ['work 2 0; section 1 9 -1 -1 0; r 2', 'no rule has the ID 2'],
    ['window 1 0 2', 'jobs with releases'],
    ['window 1 0 2 1', 'not between 0 and its head'],
    ['window 1 0 2 -1', 'not between 0 and its head'],
    ['window 1 0 2 0 3 0', 'does not precede'],
    ['a 1; section 2 -1 -1 -1 0', 'outside lemmas'],
    [`${lastStage}; r 3`, 'no rule has the ID 3'],
  ])('refuse "%s"', async (steps, reason) => {
    expect((await verifySteps(STAGES, 9, steps)).violations[0].message).toContain(reason);
  });
});

/** The parts one after the other, with a job of 1 after each. */
function inSeries(parts: Instance[]): Instance {
  const name = (part: number, id: unknown) => `${part}/${String(id)}`;
  return {
    processors: parts[0].processors,
    jobs: parts.flatMap(({ jobs }, part) => [
      ...jobs.map((job) => ({ ...job, id: name(part, job.id) })),
      { id: `cut${part}`, wcet: 1, processor: 'cut' },
    ]),
    edges: parts.flatMap(({ jobs, edges = [] }, part) => [
      ...edges.map((edge) => {
        const whole = 'from' in edge ? edge : { from: edge[0], to: edge[1] };
        return { ...whole, from: name(part, whole.from), to: name(part, whole.to) };
      }),
      ...jobs.flatMap(({ id }) => [
        { from: name(part, id), to: `cut${part}` },
        ...(part > 0 ? [{ from: `cut${part - 1}`, to: name(part, id) }] : []),
      ]),
    ]),
  };
}

describeBackends(['search'], (options) => {
  const below = randomBelow(3);

  async function expectProvedOptimum(instance: Instance, threads: number, step: string) {
    const { result, text } = await prove('minimize', instance, { ...options, threads });
    expect(text).toMatch(/^dagline-proof 2\n/);
    expect(text.includes(`\n${step} `), step).toBe(true);
    const verification = await verifyText(instance, text, { result });
    expect(verification).toMatchObject({ violations: [], verdict: 'optimal' });
    const bolder = withBolderClaim(text);
    for (const offered of [bolder, mutate(bolder, below), mutate(bolder, below)]) {
      expect((await verifyText(instance, offered, { deadline: result.makespan })).valid).toBe(
        false,
      );
    }
    return result.makespan;
  }

  it.each([1, 2])('proves the optimum of a layered DAG by raised heads, seed %i', async (seed) => {
    const nonPreemptive = seed === 1 ? [] : ['P1'];
    const shape = { shape: 'layered', width: 4, maxTransfer: 5 } as const;
    const instance = generate({ ...shape, jobs: 160, processors: 4, nonPreemptive, seed });
    await expectProvedOptimum({ ...instance, deadline: undefined }, seed, 'head');
  });

  it('proves a bound from exact windows', async () => {
    const instance = generate({ shape: 'layered', jobs: 3000, processors: 16, seed: 2 });
    // Raised heads and tails give 12,108.
    const deadline = 12_150;
    const { text } = await prove('check', instance, { ...options, deadline });
    expect(text.includes('\nwindow ')).toBe(true);
    expect((await verifyText(instance, text, { deadline })).violations).toEqual([]);
  });

  it('proves the sum of sections in series', async () => {
    const parts = [1, 2, 3, 4, 5, 6].map((seed) => ({
      ...generate({ shape: 'pipelines', jobs: 48, processors: 6, seed }),
      deadline: undefined,
    }));
    let sum = 0;
    for (const part of parts) sum += (await answer('minimize', part, options)).makespan! + 1;
    expect(await expectProvedOptimum(inSeries(parts), 1, 'section')).toBe(sum);
  });

  it('proves sections with options and transfers', async () => {
    const recipe = { jobs: 14, processors: 2, choice: 'unrelated', maxTransfer: 30 } as const;
    const parts = [1, 2, 3, 4].map((seed) => generate({ ...recipe, nonPreemptive: ['P1'], seed }));
    await expectProvedOptimum(inSeries(parts), 2, 'section');
  });

  it('keeps to version 1 where that has all the steps', async () => {
    const { text } = await prove('minimize', BEYOND_BOUNDS, options);
    expect(text).toMatch(/^dagline-proof 1\n/);
  });
});
