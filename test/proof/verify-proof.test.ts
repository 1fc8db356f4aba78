import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { type Instance, verifyProof } from '../../src/index.js';
import { answer, EXAMPLE, proofText, verifyText } from './support.js';

/** P1 has 7 to do, so nothing ends by 6. */
const BOUND_7 = proofText(6, 'w 0 0 6');
const messagesOf = ({ violations }) => violations.map(({ message }) => message).join(' ');

describe('a proof alone', () => {
  it.each([
    [6, true],
    [6.999999, true],
    [0, true],
    [7, false],
    [1e300, false],
  ])('against the deadline %s is valid: %s', async (deadline, valid) => {
    const own = await verifyText({ ...EXAMPLE, deadline }, BOUND_7);
    expect(own).toEqual(await verifyText({ ...EXAMPLE, deadline: 3 }, BOUND_7, { deadline }));
    expect(own).toMatchObject({ valid, proved: { lowerBound: 7 } });
    expect(own.verdict).toBe(valid ? 'infeasible' : undefined);
  });

  it('is a lower bound where there is no deadline at all', async () => {
    expect(await verifyText(EXAMPLE, BOUND_7)).toEqual({
      valid: true,
      violations: [],
      verdict: 'lower-bound',
      proved: { lowerBound: 7, message: 'No schedule ends before 7.' },
    });
  });

  it("must rule out every schedule where only the jobs' own deadlines apply", async () => {
    const due = (deadline: number) => ({ jobs: [{ id: 1, wcet: 2, processor: 1, deadline }] });
    const steps = 'work 1 0; r 1';
    expect((await verifyText(due(2), proofText(1, steps))).valid).toBe(false);
    expect((await verifyText(due(2), proofText(2, steps))).valid).toBe(false);
    expect((await verifyText(due(1), proofText(1, steps))).valid).toBe(false);
    const none = await verifyText(due(1), proofText(2, steps));
    expect(none).toMatchObject({ valid: true, verdict: 'infeasible' });
    expect(none.proved?.lowerBound).toBeUndefined();
  });

  it('counts releases, delays, transfers and the slowest option into the horizon', async () => {
    const options = [1, 2].map((wcet) => ({ processor: wcet, wcet }));
    const instance: Instance = {
      jobs: [
        { id: 'a', wcet: 4, processor: 0, release: 8, deadline: 0 },
        { id: 'b', options },
      ],
      edges: [{ from: 'a', to: 'b', delay: 16, transfer: 32 }],
    };
    const validity = async (claim: number) =>
      (await verifyText(instance, proofText(claim, 'work 1 0; r 1'))).valid;
    expect([await validity(61), await validity(62)]).toEqual([false, true]);
  });
});

describe('a proof with its result', () => {
  it('must prove the makespan optimal', async () => {
    const result = await answer('minimize', EXAMPLE);
    const loose = { ...EXAMPLE, deadline: 20 };
    expect(await verifyText(loose, BOUND_7, { result })).toMatchObject({ verdict: 'optimal' });
    const weaker = await verifyText(loose, proofText(5, 'w 0 0 5'), { result });
    expect(weaker).toMatchObject({ valid: false, proved: { lowerBound: 6 } });

    const late = result.schedule!.map((s) => ({ ...s, start: s.start + 0.5, end: s.end + 0.5 }));
    const slower = await verifyText(loose, BOUND_7, { result: { schedule: late } });
    expect(messagesOf(slower)).toContain('before 7.5');
  });

  it('has the schedule checked too', async () => {
    const { schedule, ...rest } = await answer('minimize', EXAMPLE);
    for (const result of [{ ...rest, schedule: schedule!.slice(1) }, rest]) {
      expect((await verifyText(EXAMPLE, BOUND_7, { result })).valid).toBe(false);
    }
  });

  it("does not take the result's word for a tighter deadline", async () => {
    const result = { status: 'infeasible', deadline: 6 } as const;
    const validity = async (instance: Instance, options = {}) =>
      (await verifyText(instance, BOUND_7, { result, ...options })).valid;
    expect(await validity(EXAMPLE)).toBe(true);
    expect(await validity({ ...EXAMPLE, deadline: 7 })).toBe(false);
    expect(await validity({ ...EXAMPLE, deadline: 7 }, { deadline: 6 })).toBe(true);
    expect(await validity(EXAMPLE, { result: { status: 'infeasible' } })).toBe(false);
    expect(
      await validity({ ...EXAMPLE, deadline: 6 }, { result: { ...result, deadline: 7 } }),
    ).toBe(false);
  });
});

describe('ticks', () => {
  const pair = (a: number, b: number) => ({
    jobs: [a, b].map((wcet, id) => ({ id, wcet, processor: 'P' })),
  });
  const inTicks = (tick: string, claim: number) =>
    `dagline-proof 1\ntick ${tick}\nclaim ${claim}\nw 0 0 ${claim}\n`;

  it('are exact decimals', async () => {
    const { proved } = await verifyText(pair(0.1, 0.2), inTicks('1 -1', 2));
    expect(proved?.lowerBound).toBe(0.3);
    const at = async (deadline: number) =>
      (await verifyText(pair(0.1, 0.2), inTicks('1 -1', 2), { deadline })).valid;
    expect([await at(0.29999999999999993), await at(0.3)]).toEqual([true, false]);
  });

  it('round every WCET down, so that a coarse tick gains nothing', async () => {
    expect((await verifyText(pair(11, 11), inTicks('1 1', 2), { deadline: 22 })).valid).toBe(false);
    expect((await verifyText(pair(11, 11), inTicks('5 0', 3))).proved?.lowerBound).toBeLessThan(22);
  });

  it.each(['0 0', '-1 0', '1 -15', '1 -400', '1 99999999', '1'])('refuse "%s"', async (tick) => {
    expect((await verifyText(pair(1, 2), inTicks(tick, 0))).valid).toBe(false);
  });
});

describe('reading', () => {
  const stored = join(__dirname, 'version-1');
  const names = readdirSync(stored).filter((name) => name.endsWith('.proof'));
  const instanceFor = (name: string) =>
    JSON.parse(readFileSync(join(stored, name.replace('.proof', '.json')), 'utf8'));

  it.each(names)('keeps checking the stored %s, in chunks of any size', async (name) => {
    const bytes = readFileSync(join(stored, name));
    const sources = [
      join(stored, name),
      Readable.from([...bytes].map((byte) => Uint8Array.of(byte))),
      new Blob([bytes.toString().trimEnd().replaceAll('\n', '\r\n')]).stream(),
    ];
    for (const source of sources) {
      expect(await verifyProof(instanceFor(name), source)).toMatchObject({ verdict: 'infeasible' });
    }
  });

  it('has stored proofs that use every keyword', () => {
    const text = names.map((name) => readFileSync(join(stored, name), 'utf8')).join('');
    const words =
      'dagline-proof tick claim tie-start tie-finish rigid edge work end option before after ' +
      'apart choice single leaves disjoint group r w g c a q d';
    expect(new Set(text.match(/^\S+/gm))).toEqual(new Set(words.split(' ')));
  });

  it('stops reading at the contradiction', async () => {
    async function* endless() {
      yield BOUND_7;
      for (;;) yield 'r\n';
    }
    expect((await verifyProof(EXAMPLE, endless())).valid).toBe(true);
  });

  it.each([
    ['', 'not a dagline proof'],
    ['{"status":"infeasible"}', 'not a dagline proof'],
    ['dagline-proof 3\n', 'reads versions up to 2, not 3'],
    ['dagline-proof 1\ntick 1 0\n', 'ends before'],
    ['dagline-proof 1\nclaim 6\n', 'Line 2 of the proof fails: expected "tick"'],
    [proofText(-2, ''), 'claim is out of range'],
    [proofText(6, 'r; \u001b[2J'), 'Line 5 of the proof fails: expected a keyword'],
    [proofText(6, 'w 0 - 6'), 'minus sign'],
  ])('refuses %j', async (text, message) => {
    expect(messagesOf(await verifyText(EXAMPLE, text))).toContain(message);
  });

  it('rejects bad arguments', async () => {
    const codeOf = (...args) => verifyProof(...args).catch((error) => error.code);
    expect(await codeOf(EXAMPLE, join(stored, 'absent'))).toBe('FILE');
    expect(await codeOf(EXAMPLE, stored)).toBe('FILE');
    expect(await codeOf(EXAMPLE, undefined)).toBe('INVALID_OPTION');
    expect(await codeOf(EXAMPLE, stored, { dealine: 1 })).toBe('INVALID_OPTION');
    expect(await codeOf(EXAMPLE, stored, { result: null })).toBe('INVALID_RESULT');
    expect(await codeOf({ jobs: 1 }, stored)).toBe('INVALID_INSTANCE');
  });
});

it('shares no code with an engine', () => {
  const core = join(__dirname, '..', '..', 'src', 'core');
  const proof = join(core, 'proof');
  const imports = readdirSync(proof, { recursive: true, encoding: 'utf8' })
    .filter((file) => /^(checker|duties|verify-proof).*\.ts$/.test(file))
    .map((file) => join(proof, file))
    .flatMap((file) =>
      (readFileSync(file, 'utf8').match(/(?<=from ')\.[^']+/g) ?? []).map((path) =>
        relative(core, join(dirname(file), path)),
      ),
    );
  expect(imports).toContain('model/index-instance.js');
  const isAllowed = (path) =>
    /^(model|verify|proof\/(checker|duties))\//.test(path) && !path.includes('ticks');
  expect(imports.filter((path) => !isAllowed(path))).toEqual([]);
});
