import { forRun, nameOf, unwrapped } from './draw/runs.js';
import { dueTime, isLate, type Scene, type SceneJob, type Span, tracedPath } from './draw/scene.js';
import { describePath } from './draw/worst-path.js';

type TraceEvent = Record<string, unknown>;

/** Trace events count microseconds, and Perfetto keeps whole nanoseconds. */
const NANOSECONDS: readonly (readonly [spellings: RegExp, nanoseconds: number])[] = [
  [/^(ps|psecs?|picoseconds?)$/, 1e-3],
  [/^(ns|nsecs?|nanos|nanoseconds?)$/, 1],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/, 1e3],
  [/^(ms|msecs?|millis|milliseconds?)$/, 1e6],
  [/^(s|secs?|seconds?)$/, 1e9],
  [/^(mins?|minutes?)$/, 60e9],
  [/^(h|hrs?|hours?)$/, 3600e9],
  [/^(d|days?)$/, 86_400e9],
];

const PROCESS = { pid: 1 };

/** Chrome's trace event format: one thread for each processor, one slice for each stretch. */
export function renderTrace(scene: Scene): string {
  const spelling = scene.unit?.trim().toLowerCase() ?? '';
  const known = NANOSECONDS.find(([spellings]) => spellings.test(spelling))?.[1];
  const clock = new Clock(known ?? 1e3);
  const scale = known ? '' : `1 ${scene.unit || 'time unit'} is shown as 1 µs`;
  const title = [scene.name, scene.verdict, scale].filter(Boolean).join(' · ');
  const events = [
    { ph: 'M', name: 'process_name', ...PROCESS, args: { name: title } },
    ...threadEvents(scene),
    ...scene.jobs.flatMap((job) => sliceEvents(scene, job, clock)),
    ...flowEvents(scene, clock),
    ...deadlineEvents(scene, clock),
    ...pathEvents(scene, clock),
  ];
  const lines = events.map((event) => JSON.stringify(event)).join(',\n');
  return `{"displayTimeUnit":"${clock.unit < 1e3 ? 'ns' : 'ms'}","traceEvents":[\n${lines}\n]}\n`;
}

class Clock {
  /** `unit` is the instance's, in nanoseconds. */
  constructor(readonly unit: number) {}

  microseconds(time: number): number {
    return Math.round(time * this.unit) / 1e3;
  }

  /** Rounding the two ends, and not the length, keeps neighbouring slices from overlapping. */
  duration({ start, end }: Span): number {
    return (Math.round(end * this.unit) - Math.round(start * this.unit)) / 1e3;
  }
}

function threadOf(lane: number): TraceEvent {
  return { ...PROCESS, tid: lane + 2 };
}

function threadEvents({ lanes }: Scene): TraceEvent[] {
  return lanes.flatMap(({ id, preemptive }, lane) => {
    const name = preemptive ? id : `${id} (non-preemptive)`;
    return [
      { ph: 'M', name: 'thread_name', ...threadOf(lane), args: { name } },
      { ph: 'M', name: 'thread_sort_index', ...threadOf(lane), args: { sort_index: lane } },
    ];
  });
}

function sliceEvents(scene: Scene, job: SceneJob, clock: Clock): TraceEvent[] {
  const due = job.run ? forRun(scene, job, job.deadline ?? Infinity) : dueTime(scene, job);
  const args = {
    run: job.run?.index,
    wcet: job.wcet,
    [scene.lanes[job.lane].preemptive ? 'priority' : 'order']: job.rank,
    release: forRun(scene, job, job.release) || undefined,
    deadline: Number.isFinite(due) ? due : undefined,
    late: isLate(scene, job) || undefined,
    conflict: job.inConflict || undefined,
  };
  return job.pieces.map((piece) => ({
    ...(job.wcet === 0 ? { ph: 'i', s: 't' } : { ph: 'X', dur: clock.duration(piece) }),
    name: job.id,
    cat: 'job',
    ...threadOf(job.lane),
    ts: clock.microseconds(piece.start),
    args,
  }));
}

/** A flow binds to the slice around its time, so it joins the middles; an instant has none. */
function flowEvents({ jobs, edges }: Scene, clock: Clock): TraceEvent[] {
  const middle = ({ start, end }: Span): number => clock.microseconds((start + end) / 2);
  return edges.flatMap((edge, index) => {
    const [from, to] = [jobs[edge.from], jobs[edge.to]];
    // Nor can a flow lead back in time, as one into the next hyperperiod would.
    if (from.wcet === 0 || to.wcet === 0 || to.start < from.end) return [];
    const flow = { name: 'precedence', cat: 'edge', id: index + 1 };
    return [
      { ph: 's', ...flow, ...threadOf(from.lane), ts: middle(from.pieces[from.pieces.length - 1]) },
      { ph: 'f', bp: 'e', ...flow, ...threadOf(to.lane), ts: middle(to.pieces[0]) },
    ];
  });
}

/** A thread of its own, on which one slice spans the latency and holds the path's runs. */
function pathEvents(scene: Scene, clock: Clock): TraceEvent[] {
  const path = tracedPath(scene);
  if (!path) return [];
  const thread = threadOf(scene.lanes.length);
  const slice = (name: string, span: Span): TraceEvent => {
    const ts = clock.microseconds(span.start);
    return { ph: 'X', name, cat: 'path', ...thread, ts, dur: clock.duration(span) };
  };
  const runs = path.steps.map(({ job, lap }) => unwrapped(scene, scene.jobs[job], lap));
  return [
    { ph: 'M', name: 'thread_name', ...thread, args: { name: 'worst path' } },
    { ph: 'M', name: 'thread_sort_index', ...thread, args: { sort_index: scene.lanes.length } },
    slice(describePath(scene, path), { start: path.from, end: runs[runs.length - 1].end }),
    ...runs.map((run) => slice(nameOf(run), run)),
  ];
}

function deadlineEvents(scene: Scene, clock: Clock): TraceEvent[] {
  const deadline = scene.table?.hyperperiod ?? scene.deadline;
  const name = scene.table ? 'hyperperiod' : 'deadline';
  // Perfetto counts nanoseconds in 63 bits.
  if (deadline === undefined || deadline * clock.unit >= 2 ** 63) return [];
  const ts = clock.microseconds(deadline);
  return [{ ph: 'i', s: 'p', name, cat: name, ...PROCESS, tid: 1, ts }];
}
