import { serialize } from 'node:v8';
import { expect, it, vi } from 'vitest';
import { settingsOf } from '../../src/core/model/options.js';
import { reply } from '../../src/node/pool/child/serve.js';
import { solve } from '../../src/node/pool/child/solve.js';
import { answerRequest } from '../../src/core/solve/answer.js';

vi.mock('../../src/node/pool/child/serve.js');
vi.mock('../../src/core/solve/answer.js');

it('sends the verdict before a cross-check, however recent the last snapshot is', async () => {
  const progress = { lowerBound: 7, seconds: 0 };
  const verdict = { status: 'infeasible' };
  vi.mocked(answerRequest).mockImplementation(async (_, { onProgress }) => {
    onProgress(progress, () => ({ status: 'unknown' }));
    onProgress(progress, () => verdict);
    return { result: verdict };
  });
  const parts = [serialize({ settings: settingsOf({}) })];
  await solve({ head: { payload: 'request', startedAt: 0 }, parts });
  const snapshots = vi.mocked(reply).mock.calls.filter(([{ kind }]) => kind === 'snapshot');
  const statuses = snapshots.map(([, [text]]) => JSON.parse(text.toString()).status);
  expect(statuses).toEqual(['unknown', 'infeasible']);
});
