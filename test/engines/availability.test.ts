import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { listBackends } from '../../src/node/engines/availability.js';
import { type Options, settingsOf } from '../../src/core/model/options.js';
import { chooseEngine } from '../../src/core/solve/choose-engine.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { answer } from '../proof/support.js';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';

const engineFor = (options: Options) => chooseEngine(NODE_HOST, settingsOf(options)).name;

describe('without the addon', () => {
  beforeEach(() => void vi.stubEnv('DAGLINE_NATIVE', '0'));
  afterEach(() => void vi.unstubAllEnvs());

  it('only WASM is present, and auto falls back to its search', async () => {
    const present = listBackends().filter(({ absence }) => !absence);
    expect(present.map(({ name }) => name)).toEqual(['search-wasm', 'wasm']);
    const result = await answer('check', corpus('small')[9], { deadline: 267 });
    expect(result).toMatchObject({ status: 'infeasible', decidedBy: 'search' });
  });

  it.each<Options>([{ solver: 'cbc' }, { engine: 'ilp', solver: 'highs' }])(
    '%j is an error that says what to do',
    (options) => {
      const message = expect.stringContaining('Unset DAGLINE_NATIVE');
      expect(() => engineFor(options)).toThrow(
        expect.objectContaining({ code: 'UNAVAILABLE', message }),
      );
    },
  );
});

describeBackends(['search'], () => {
  it('is what auto takes, even if a solver is named', () => {
    expect(engineFor({})).toBe('search');
    expect(engineFor({ solver: 'wasm' })).toBe('search');
    expect(engineFor({ engine: 'ilp' })).toBe('ilp');
  });
});
