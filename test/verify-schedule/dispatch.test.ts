import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Instance, minimize, type Result, verify } from '../../src/index.js';
import { randomBelow } from '../proof/support.js';
import { tinyInstances } from '../support/arbitraries.js';
import { job, scheduleOf } from './support.js';

const found = (instance, result) =>
  verify(instance, result).violations.map(({ kind, message }) => `${kind}: ${message}`);

describe('the parts that a dispatcher runs', () => {
  const options = ['p', 'q'].map((processor) => ({ processor, wcet: 2 }));
  const instance = {
    deadline: 5,
    processors: [{ id: 'q', preemptive: false }],
    jobs: [job('a', 1), job('b', 3), { id: 'c', options }, job('d', 2, 'q'), job('z', 0)],
    edges: [
      ['a', 'c'],
      ['c', 'd'],
    ],
  };
  const result = {
    schedule: scheduleOf('z p 0 0, a p 0 1, b p 1 4, c q 1 3, d q 3 5'),
    priorities: { p: ['z', 'a', 'b'], q: ['c', 'd'] },
    keepOrder: ['q'],
    assignment: { a: 'p', b: 'p', c: 'q', d: 'q', z: 'p' },
  };
  const ranked = (p, q = 'cd') => ({ priorities: { p: [...p], q: [...q] } });

  it.each([{}, ranked('abz'), ranked('ab'), { assignment: { c: 'q' } }])('pass with %j', (part) => {
    expect(verify(instance, { ...result, ...part })).toEqual({ valid: true, violations: [] });
  });

  // prettier-ignore
  it.each([
    [ranked('ba'), 'priorities: Under the priorities "d" ends at 8, but is due at 5.'],
    [ranked('a'), 'priorities: The priorities leave out "b".'],
    [ranked('aba'), 'priorities: The priorities list "a" twice.'],
    [ranked('abx'), 'priorities: The priorities list "x" on "p", but there is no such job.'],
    [ranked('abc', 'd'), 'priorities: The priorities list "c" on "p", but the schedule has it on "q".'],
    [ranked('ab', 'dc'), 'keep-order: "c" never runs: the kept orders wait in a circle.'],
    [{ keepOrder: undefined }, 'keep-order: keepOrder leaves out the non-preemptive "q".'],
    [{ keepOrder: ['q', 'r'] }, 'keep-order: keepOrder names "r", but there is no such processor.'],
    [{ assignment: { c: 'p' } }, 'assignment: The assignment puts "c" on "p", but the schedule has it on "q".'],
    [{ assignment: {} }, 'assignment: The assignment gives "c" no processor.'],
  ])('fail with %j', (part, violation) => {
    expect(found(instance, { ...result, ...part })).toContain(violation);
  });

  it('may use the room up to the deadline, but must reach a minimized makespan', () => {
    const [loose, slower] = [
      { ...instance, deadline: 8 },
      { ...result, ...ranked('ba') },
    ];
    expect(verify(loose, slower).valid).toBe(true);
    expect(verify(loose, { ...slower, status: 'optimal' }).valid).toBe(false);
    expect(verify({ ...instance, deadline: undefined }, slower).valid).toBe(false);
  });

  it.each([{ priorities: [] }, { priorities: { p: 'a' } }, { keepOrder: 'q' }, { assignment: 1 }])(
    'are refused in the shape %j',
    (part) => {
      expect(() => verify(instance, { ...result, ...part })).toThrow(
        expect.objectContaining({ code: 'INVALID_RESULT' }),
      );
    },
  );
});

it('simulates in exact decimals, and with any name', () => {
  const instance = (deadline) => ({
    jobs: [job('a', 0.1, '__proto__', { deadline }), job('b', 0.2, '__proto__')],
  });
  const result = {
    schedule: scheduleOf('a __proto__ 0 0.1, b __proto__ 0.1 0.3'),
    priorities: JSON.parse('{ "__proto__": ["b", "a"] }'),
  };
  expect(verify(instance(0.3), result).valid).toBe(true);
  expect(verify(instance(0.29999999999999993), result).valid).toBe(false);
});

describe('priorities that hold only at the WCETs', () => {
  // If "feed" runs short, "high" is ready before "low" has ended.
  const instance = (deadline) => ({
    jobs: [job('feed', 2, 'q'), job('high', 2), job('low', 2, 'p', { deadline })],
    edges: [['feed', 'high']],
  });
  const result = {
    schedule: scheduleOf('feed q 0 2, low p 0 2, high p 2 4'),
    priorities: { p: ['high', 'low'], q: ['feed'] },
  };

  it('fail where a short run is found that misses a deadline', () => {
    expect(found(instance(2), result)).toEqual([
      'priorities: If jobs before "high" run short, then under the priorities "low" ends at 4, but is due at 2.',
    ]);
  });

  it('get a warning where none is found', () => {
    expect(verify(instance(4), result)).toMatchObject({
      valid: true,
      warnings: [expect.stringContaining('"high" outranks "low"')],
    });
  });
});

/** Whether a dispatcher that looks again in every unit of time ends all jobs when they are due. */
function isMetStepByStep(instance: Instance, result: Result, takes = (wcet: number) => wcet) {
  const jobs = instance.jobs.map((job) => {
    const { processor } = result.schedule!.find((stretch) => stretch.job === job.id)!;
    const wcet = job.wcet ?? job.options!.find((option) => option.processor === processor)!.wcet;
    return { ...job, processor, wcet, left: wcet && takes(wcet), end: Infinity };
  });
  const named = (id) => jobs.find((job) => job.id === id)!;
  const isReady = (job, now) =>
    job.end === Infinity &&
    now >= (job.release ?? 0) &&
    instance.edges!.every(({ from, to, delay = 0, transfer = 0 }) => {
      const { end, processor } = named(from);
      return to !== job.id || now >= end + delay + (processor === job.processor ? 0 : transfer);
    });
  for (let now = 0; now <= result.makespan!; now++) {
    const nextInstant = () => jobs.find((job) => !job.wcet && isReady(job, now));
    for (let job = nextInstant(); job; job = nextInstant()) job.end = now;
    for (const [processor, ids] of Object.entries(result.priorities!)) {
      const open = ids.map(named).filter(({ left }) => left > 0);
      const allowed = result.keepOrder?.includes(processor) ? open.slice(0, 1) : open;
      const running = allowed.find((job) => isReady(job, now));
      if (running && --running.left === 0) running.end = now + 1;
    }
  }
  return jobs.every(({ end, deadline = Infinity }) => end <= Math.min(deadline, result.makespan!));
}

it("passes the solver's priorities, and judges others as a step-by-step dispatcher does", async () => {
  const below = randomBelow(3);
  const seen = { valid: 0, late: 0 };
  for (const instance of fc.sample(tinyInstances({ mixed: true }), { seed: 3, numRuns: 250 })) {
    const result = await minimize(instance);
    if (!result.schedule) continue;
    expect(verify(instance, result)).toEqual({ valid: true, violations: [] });
    for (let round = 0; round < 4; round++) {
      for (const ids of Object.values(result.priorities!)) {
        ids.push(...ids.splice(below(ids.length || 1), 1));
      }
      const { valid, violations, warnings } = verify(instance, result);
      const holdsAtWcets = violations.every(({ message }) => message.includes('run short'));
      expect(holdsAtWcets, JSON.stringify([instance, result])).toBe(
        isMetStepByStep(instance, result),
      );
      seen[valid ? 'valid' : 'late']++;
      if (!valid || warnings) continue;
      expect(isMetStepByStep(instance, result, (wcet) => 1 + below(wcet))).toBe(true);
    }
  }
  expect(Math.min(seen.valid, seen.late)).toBeGreaterThan(200);
});
