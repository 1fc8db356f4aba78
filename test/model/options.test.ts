import { expect, it } from 'vitest';
import { settingsOf } from '../../src/core/model/options.js';

it('fills in the defaults, also for options that are undefined', () => {
  expect(settingsOf({ timeLimit: undefined })).toEqual({
    engine: 'auto',
    solver: 'auto',
    formulation: 'tight',
    timeLimit: 60,
    threads: 1,
    seed: 0,
    crossCheck: false,
  });
});

it('keeps zero and Infinity where they have a meaning', () => {
  expect(settingsOf({ deadline: 0, timeLimit: 0 })).toMatchObject({ deadline: 0, timeLimit: 0 });
  expect(settingsOf({ timeLimit: Infinity }).timeLimit).toBe(Infinity);
});

it.each([
  ['options: expected an object, received 7.', 7],
  ['options: expected an object, received null.', null],
  ['options: unknown key "timelimit". Did you mean "timeLimit"?', { timelimit: 1 }],
  ['deadline: expected a number, zero or more, received "7".', { deadline: '7' }],
  ['deadline: expected a number, zero or more, received NaN.', { deadline: NaN }],
  ['timeLimit: expected seconds, zero or more, received -1.', { timeLimit: -1 }],
  ['engine: expected one of auto, search, ilp, received "cbc".', { engine: 'cbc' }],
  ['threads: expected a whole number from 1 to 256, received 1.5.', { threads: 1.5 }],
  ['signal: expected an AbortSignal, received an object.', { signal: new AbortController() }],
])('%s', (message, options) => {
  expect(() => settingsOf(options)).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION', message }),
  );
});
