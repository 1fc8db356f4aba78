import loadHighs, { type Highs } from 'highs';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildModel, exportModel } from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import { decisionsAround, everyNth, FORMULATIONS } from './support.js';

let highs: Highs;
beforeAll(async () => {
  highs = await loadHighs({ print: () => {} });
});

describe.each(['lp', 'mps'] as const)('HiGHS reads back an %s file', (format) => {
  /** The optimum of a model's text, or `null` if it has no solution. */
  const optimumOf = (data: string) =>
    highs.withModel({ format, data }, (model) => {
      const { optimal, infeasible } = highs.constants.modelStatus;
      const { modelStatus } = model.run();
      expect([optimal, infeasible]).toContain(modelStatus);
      return modelStatus === optimal ? Math.round(model.getObjectiveValue()) : null;
    });

  it.each(FORMULATIONS)('of %s, with the same verdicts and optimum', (formulation) => {
    for (const instance of [...corpus('edge-cases'), ...everyNth(corpus('mixed'), 50)]) {
      const optimum = instance.meta.optimum!;
      for (const [deadline, isMet] of decisionsAround(optimum)) {
        const text = exportModel(instance, { format, formulation, deadline });
        expect(optimumOf(text), `${instance.name} at ${deadline}`).toBe(isMet ? 0 : null);
      }
      const ticks = optimum && Math.round(optimum / buildModel(instance).tick);
      expect(optimumOf(exportModel(instance, { format, formulation })), instance.name).toBe(ticks);
    }
  });

  it('without jobs', () => {
    expect(optimumOf(exportModel({ jobs: [], deadline: 1 }, { format }))).toBe(0);
  });

  it('whose ids look like its own syntax', () => {
    const ids = ['\nEnd\n', '\r\nENDATA\r\n', 'a >= 9 \\ *', '\u2028é😀'.repeat(500)];
    const instance = { jobs: ids.map((id) => ({ id, wcet: 1, processor: ids[0] })) };
    const text = exportModel(instance, { format });
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(text).toContain('job 1 is "\\nEnd\\n"');
    expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(256);
    expect(optimumOf(text)).toBe(4);
  });
});

it.each([{}, { format: 'dot' }, { format: 'lp', dealine: 3 }])('refuses %j', (options) => {
  expect(() => exportModel({ jobs: [] }, options as never)).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION' }),
  );
});
