import { expect, it } from 'vitest';
import { parseInstances } from '../../src/index.js';

const task = { id: 'a', name: 'a', parents: [] };
const read = (workflow) =>
  parseInstances(JSON.stringify({ schemaVersion: '1.5', workflow }), { processors: 1 });
const twoLevels = (specified, run) => ({
  specification: { tasks: [{ ...task, runtimeInSeconds: specified }] },
  execution: { tasks: [{ id: 'a', runtimeInSeconds: run }] },
});

it('refuses a workflow in two layouts at once', () => {
  const tasks = [{ ...task, id: 'b', runtimeInSeconds: 9 }];
  expect(() => read({ ...twoLevels(undefined, 2), tasks })).toThrow(
    'both "specification" and "tasks"',
  );
});

it('takes a time that two levels agree on, and refuses one that they do not', () => {
  expect(JSON.stringify(read(twoLevels(2, 2))[0].jobs)).toContain('"wcet":2');
  expect(() => read(twoLevels(9, 2))).toThrow('"runtimeInSeconds" is given twice, as 9 and as 2');
});
