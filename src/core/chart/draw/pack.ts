import type { Piece, Scene, SceneJob } from './scene.js';

/** A further run of the job before it: its lap, and each piece's start, end and length. */
type PackedRun = number[];

/** A scene as the page stores it. Runs differ only in their times, so the rest is said once. */
export interface PackedScene extends Omit<Scene, 'jobs'> {
  readonly jobs: readonly (SceneJob | PackedRun)[];
}

export function packScene(scene: Scene): PackedScene {
  const jobs = scene.jobs.map((job) =>
    job.run?.index
      ? [job.run.lap, ...job.pieces.flatMap(({ start, end, length }) => [start, end, length])]
      : job,
  );
  return { ...scene, jobs };
}

export function unpackScene(packed: PackedScene): Scene {
  const jobs: SceneJob[] = [];
  for (const job of packed.jobs) {
    jobs.push(Array.isArray(job) ? runAfter(jobs[jobs.length - 1], job) : job);
  }
  return { ...packed, jobs };
}

function runAfter(before: SceneJob, [lap, ...times]: PackedRun): SceneJob {
  const pieces: Piece[] = [];
  for (let at = 0; at < times.length; at += 3) {
    pieces.push({ start: times[at], end: times[at + 1], length: times[at + 2] });
  }
  const run = { index: before.run!.index + 1, rate: before.run!.rate, lap };
  return { ...before, start: times[0], end: times[times.length - 2], pieces, run };
}
