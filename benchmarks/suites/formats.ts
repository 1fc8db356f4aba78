import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Instance, type ReadOptions, stringifyInstance } from '../../dist/index.js';
import { printTable, type Suite } from '../suite.js';

/** Linear growth is 10; quadratic would be 100. */
const MOST_GROWTH = 15;

type Graph = Instance & { edges: [string, string][] };

/** Each job follows the jobs that are these distances before it. */
function graphOf(count: number, distances: number[]): Graph {
  const jobs = Array.from({ length: count }, (_, index) => ({
    id: `j${index}`,
    wcet: 1 + (index % 97) / 4,
    processor: `P${index % 8}`,
  }));
  const edges = jobs.flatMap(({ id }, index) =>
    distances
      .filter((back) => back <= index)
      .map((back): [string, string] => [`j${index - back}`, id]),
  );
  return { jobs, edges };
}

function lines<T>(items: readonly T[], write: (item: T) => string): string {
  return `${items.map(write).join('\n')}\n`;
}

function predecessorsIn({ jobs, edges }: Graph): Map<unknown, string[]> {
  const before = new Map<unknown, string[]>(jobs.map(({ id }) => [id, []]));
  for (const [from, to] of edges) before.get(to)!.push(from);
  return before;
}

function csv(graph: Graph, link = ''): string {
  const before = predecessorsIn(graph);
  const rows = lines(
    graph.jobs,
    ({ id, wcet, processor }) =>
      `${id},${wcet},${processor},"${before.get(id)!.map((other) => other + link)}"`,
  );
  return `job,wcet,processor,predecessors\n${rows}`;
}

function yaml({ jobs, edges }: Graph): string {
  const vertices = lines(
    jobs,
    ({ id, wcet, processor }) => `  - id: ${id}\n    c: ${wcet}\n    p: ${processor}`,
  );
  const arcs = lines(edges, ([from, to]) => `  - from: ${from}\n    to: ${to}`);
  return `tasks:\n- vertices:\n${vertices}  edges:\n${arcs}`;
}

function dotStatement({ jobs }: Graph): string {
  return `digraph { node [wcet=1, p=0]; ${jobs.map(({ id }) => id).join(' -> ')} }`;
}

const numberOf = (id: unknown): string => String(id).slice(1);

function gml({ jobs, edges }: Graph): string {
  const nodes = lines(
    jobs,
    ({ id, wcet, processor }) =>
      `node [ id ${numberOf(id)} label "${id}" C ${wcet} core "${processor}" ]`,
  );
  const arcs = lines(
    edges,
    ([from, to]) => `edge [ source ${numberOf(from)} target ${numberOf(to)} ]`,
  );
  return `graph [\ndirected 1\n${nodes}${arcs}]`;
}

function graphml({ jobs, edges }: Graph): string {
  const nodes = lines(
    jobs,
    ({ id, wcet, processor }) =>
      `<node id="${id}"><data key="wcet">${wcet}</data><data key="core">${processor}</data></node>`,
  );
  const arcs = lines(edges, ([from, to]) => `<edge source="${from}" target="${to}"/>`);
  return `<graphml><key id="wcet"/><key id="core"/><graph>\n${nodes}${arcs}</graph></graphml>`;
}

function stg(graph: Graph): string {
  const before = predecessorsIn(graph);
  const rows = lines(graph.jobs, ({ id }) => {
    const others = before.get(id)!.map(numberOf);
    return [numberOf(id), 7, others.length, ...others].join(' ');
  });
  return `${graph.jobs.length - 2}\n${rows}`;
}

function workflow(graph: Graph): string {
  const before = predecessorsIn(graph);
  const specification = { tasks: graph.jobs.map(({ id }) => ({ id, parents: before.get(id) })) };
  const execution = { tasks: graph.jobs.map(({ id, wcet }) => ({ id, runtimeInSeconds: wcet })) };
  return JSON.stringify({ workflow: { specification, execution } });
}

function jobSet({ jobs }: Graph): string {
  const rows = lines(jobs, ({ id, wcet }) => `1,${numberOf(id)},0,5,0,${wcet},1000000,1`);
  return `Task ID,Job ID,Arrival min,Arrival max,Cost min,Cost max,Deadline,Priority\n${rows}`;
}

function amalthea({ jobs }: Graph): string {
  const ticks =
    '<items xsi:type="Ticks"><default xsi:type="DiscreteValueConstant" value="7"/></items>';
  const tasks = lines(
    jobs,
    ({ id }) =>
      `<tasks name="${id}" stimuli="clock"><activityGraph>${ticks}</activityGraph></tasks>`,
  );
  const mapping = lines(jobs, ({ id }) => `<taskAllocation task="${id}" affinity="core"/>`);
  return `<Amalthea><swModel>${tasks}</swModel><mappingModel>${mapping}</mappingModel>
    <hwModel>
      <structures><modules xsi:type="ProcessingUnit" name="core" frequencyDomain="main"/></structures>
      <domains name="main"><defaultValue value="1" unit="GHz"/></domains>
    </hwModel>
    <stimuliModel>
      <stimuli xsi:type="PeriodicStimulus" name="clock"><recurrence value="5" unit="ms"/></stimuli>
    </stimuliModel></Amalthea>`;
}

/** A timer of another rate feeds the first job, so that the whole graph is one chain. */
function twoRates({ jobs, edges }: Graph): string {
  const nodes = jobs.map((job, index) => ({ ...job, period: [10, 20][index] }));
  return JSON.stringify({ nodes, edges });
}

const NO_EDGES: number[] = [];
const CHAIN = [1];
const MESH = [3, 50];
const json = (graph: Graph): string => stringifyInstance(graph);
const dot = (graph: Graph): string => stringifyInstance(graph, { format: 'dot' });

const ON_ONE = { processors: 1 };

type Write = (graph: Graph) => string;

const CASES: [name: string, write: Write, distances: number[], options?: ReadOptions][] = [
  ['JSON, chain', json, CHAIN],
  ['JSON, mesh', json, MESH],
  ['YAML, chain', yaml, CHAIN],
  ['YAML, mesh', yaml, MESH],
  ['DOT, chain in one statement', dotStatement, CHAIN],
  ['DOT, mesh', dot, MESH],
  ['CSV, chain', csv, CHAIN],
  ['CSV, mesh', csv, MESH],
  ['job shop, chain', ({ jobs }) => `1 1\n${'0 7 '.repeat(jobs.length)}`, CHAIN],
  [
    'flexible job shop',
    ({ jobs }) => `1 2 2\n${jobs.length} ${'2 1 7 2 9 '.repeat(jobs.length)}`,
    CHAIN,
  ],
  [
    "Taillard's layout",
    ({ jobs }) => `1 ${jobs.length}\n${'7 '.repeat(jobs.length)}\n${[...jobs.keys()].join(' ')}`,
    CHAIN,
  ],
  ['Standard Task Graph, mesh', stg, MESH, ON_ONE],
  ['GML, mesh', gml, MESH],
  ['GraphML, mesh', graphml, MESH],
  ['WfFormat, mesh', workflow, MESH, ON_ONE],
  ['project plan, mesh', (graph) => csv(graph, 'FS+2'), MESH],
  ['job set', jobSet, NO_EDGES, ON_ONE],
  ['Amalthea', amalthea, NO_EDGES],
  ['node-link with two rates, chain', twoRates, CHAIN, { periodic: true }],
];

/** Run in a process of its own, so that the peak of memory is that of one file. */
const MEASURE = `
  const [library, warmUp, path, json] = process.argv.slice(1);
  const { readInstances } = require(library);
  const options = JSON.parse(json);
  readInstances(warmUp, options).then(async () => {
    const before = process.resourceUsage();
    const [{ jobs, edges, chains = [] }] = await readInstances(path, options);
    const after = process.resourceUsage();
    const cpu = (usage) => usage.userCPUTime + usage.systemCPUTime;
    console.log(JSON.stringify({
      // Where there is a chain, one edge has become data flow.
      counts: [jobs.length, edges.length + chains.length],
      seconds: (cpu(after) - cpu(before)) / 1e6,
      mebibytes: (after.maxRSS - before.maxRSS) / 1024,
    }));
  });`;

function measure(folder: string, write: Write, graph: Graph, options: ReadOptions) {
  const [warmUp, path] = [join(folder, 'warm-up'), join(folder, 'input')];
  writeFileSync(warmUp, write(graphOf(100, CHAIN)));
  writeFileSync(path, write(graph));
  const library = join(__dirname, '../../dist/index.js');
  const child = spawnSync(
    process.execPath,
    ['-e', MEASURE, library, warmUp, path, JSON.stringify(options)],
    {
      encoding: 'utf8',
    },
  );
  if (child.status !== 0) throw new Error(child.stderr);
  const result = JSON.parse(child.stdout) as {
    counts: number[];
    seconds: number;
    mebibytes: number;
  };
  if (`${result.counts}` !== `${[graph.jobs.length, graph.edges.length]}`) {
    throw new Error(`Read ${result.counts} jobs and edges, not those that were written.`);
  }
  return result;
}

export const suite: Suite = {
  description: 'CPU time and peak memory to read and validate a file, as it grows tenfold',
  async run({ quick }) {
    const sizes = quick ? [2_000, 20_000] : [10_000, 100_000];
    const folder = mkdtempSync(join(tmpdir(), 'dagline-formats-'));
    try {
      const rows = CASES.map(([name, write, distances, options = {}]) => {
        const [small, large] = sizes.map((size) =>
          measure(folder, write, graphOf(size, distances), options),
        );
        const time = large.seconds / small.seconds;
        const memory = large.mebibytes / small.mebibytes;
        const target = `≤ ${MOST_GROWTH}: ${Math.max(time, memory) <= MOST_GROWTH ? 'met' : 'missed'}`;
        return [
          name,
          small.seconds,
          large.seconds,
          time,
          small.mebibytes,
          large.mebibytes,
          memory,
          target,
        ];
      });
      const head = (unit: string): string[] => [
        ...sizes.map((size) => `${unit}, ${size} jobs`),
        'growth',
      ];
      printTable(['input', ...head('s'), ...head('MiB'), 'target'], rows);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
