import type { Absence, Backend, BuildName } from '../../core/engines/backends.js';
import type { Instance } from '../../core/model/instance.js';
import type { Options } from '../../core/model/options.js';
import { check } from '../../node/check.js';
import { listBackends } from '../../node/engines/availability.js';

/** Each chain alone ends at 3, but both begin on the same processor. The optimum is 4. */
const TRIAL: Instance = {
  jobs: [
    { id: 'a', wcet: 1, processor: 'P' },
    { id: 'b', wcet: 1, processor: 'P' },
    { id: 'c', wcet: 2, processor: 'Q' },
    { id: 'd', wcet: 2, processor: 'R' },
  ],
  edges: [
    ['a', 'c'],
    ['b', 'd'],
  ],
};

/** Like `listBackends`, but one counts as present only once it has solved something. */
export async function tryBackends(): Promise<Backend[]> {
  const tried: Backend[] = [];
  for (const backend of listBackends()) {
    tried.push({ ...backend, absence: backend.absence ?? (await failureOf(backend.name)) });
  }
  return tried;
}

async function failureOf(name: BuildName): Promise<Absence | undefined> {
  const fault = await faultOf(name).catch((error: Error) => error.message.split('\n')[0]);
  if (fault === undefined) return undefined;
  return {
    cause: `it failed a trial (${fault.replace(/\.$/, '')})`,
    remedy: name.endsWith('wasm') ? 'Install dagline again.' : 'Run "npx dagline build".',
  };
}

/** The search is there to refute, and the ILP to find: its refutations are left to the search. */
function faultOf(name: BuildName): Promise<string | undefined> {
  if (name === 'search') return expectStatus('infeasible', { engine: 'search', deadline: 3 });
  if (name === 'search-wasm') return withoutAddon(() => faultOf('search'));
  return expectStatus('feasible', { engine: 'ilp', solver: name, deadline: 4 });
}

async function expectStatus(expected: string, options: Options): Promise<string | undefined> {
  const { status, reason } = await check(TRIAL, options);
  return status === expected ? undefined : (reason?.message ?? `it said "${status}"`);
}

async function withoutAddon<Value>(work: () => Promise<Value>): Promise<Value> {
  const before = process.env.DAGLINE_NATIVE;
  process.env.DAGLINE_NATIVE = '0';
  try {
    return await work();
  } finally {
    if (before === undefined) delete process.env.DAGLINE_NATIVE;
    else process.env.DAGLINE_NATIVE = before;
  }
}
