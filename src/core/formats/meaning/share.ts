import { type Edge, edgeObject, type Instance, type Job, type Name } from '../../model/instance.js';
import { quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { type Draft, type Part, sourceOfPart } from './draft.js';

/** Puts the DAGs of other tools on the same processors, as one system. */
export function shareProcessors(parts: readonly Part[]): Part[] {
  const sharing = [...parts.keys()].filter((index) => !parts[index].isIndependent);
  if (sharing.length < 2) return [...parts];
  const read = (source: Source): Draft => {
    const drafts = sharing.map((at) => parts[at].read(sourceOfPart(parts[at], at, source)));
    return join(drafts, prefixesOf(drafts, sharing), source);
  };
  return [{ read, isIndependent: true }, ...parts.filter(({ isIndependent }) => isIndependent)];
}

/** Where two DAGs use one id, all ids get their DAG's name, or else its position. */
function prefixesOf(drafts: readonly Draft[], positions: readonly number[]): string[] {
  const instances = drafts.map(({ instance }) => instance);
  const ids = instances.flatMap(({ jobs }) => jobs.map(({ id }) => id));
  const known = new Set(ids);
  const isApart = instances.every(({ jobs, edges = [] }) => {
    const own = new Set(jobs.map(({ id }) => id));
    return edges.map(edgeObject).every(({ from, to }) => own.has(from) && own.has(to));
  });
  if (isApart && known.size === ids.length) return drafts.map(() => '');
  const names = new Set(instances.flatMap(({ name }) => name || []));
  return (names.size === drafts.length ? [...names] : positions.map((at) => at + 1)).map(
    (name) => `${name}/`,
  );
}

function join(drafts: readonly Draft[], prefixes: readonly string[], source: Source): Draft {
  const { unit } = drafts[0].instance;
  const odd = drafts.find(({ instance }) => instance.unit !== unit);
  if (odd) {
    const [one, other] = [unit, odd.instance.unit].map((name) => (name ? quote(name) : 'none'));
    const cause = `with --periodic the DAGs share the processors, but their units differ: ${one} and ${other}. Use one.`;
    throw source.error('UNSUPPORTED', odd.lineOf([]), cause);
  }
  const members = drafts.map(({ instance }, index) => memberOf(instance, prefixes[index]));
  const chains = members.flatMap((member) => member.chains);
  return {
    instance: {
      ...(unit && { unit }),
      jobs: members.flatMap(({ jobs }) => jobs),
      edges: members.flatMap(({ edges }) => edges),
      ...(chains.length > 0 && { chains }),
    },
    lineOf([list, index]) {
      if (list !== 'jobs' && list !== 'edges') return undefined;
      let left = Number(index);
      for (const [at, member] of members.entries()) {
        if (left < member[list].length) return drafts[at].lineOf([list, left]);
        left -= member[list].length;
      }
      return undefined;
    },
  };
}

/** A DAG as a part of the system: its deadline moves to its sinks. */
function memberOf(
  { jobs, edges = [], chains = [], deadline = Infinity }: Instance,
  prefix: string,
): Required<Pick<Instance, 'jobs' | 'edges' | 'chains'>> {
  const named = (id: Name): string => `${prefix}${id}`;
  const followed = new Set(edges.map((edge) => edgeObject(edge).from));
  return {
    jobs: jobs.map((job): Job => {
      const isBound = !followed.has(job.id) && deadline < (job.deadline ?? Infinity);
      return { ...job, id: named(job.id), ...(isBound && { deadline }) };
    }),
    edges: edges.map((edge): Edge =>
      'from' in edge ? { ...edge, from: named(edge.from), to: named(edge.to) } : edge.map(named),
    ),
    chains: chains.map((chain) => ({ ...chain, id: named(chain.id), jobs: chain.jobs.map(named) })),
  };
}
