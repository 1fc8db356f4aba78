import type { Scene } from '../draw/scene.js';
import { describeFocus } from './details.js';
import { byId } from './dom.js';
import { focusOn, type View } from './view.js';

/** Keeps the views and the details on one job: the one under the pointer, or else the kept one. */
export class Selection {
  kept?: number;
  private shown?: number;

  constructor(
    readonly scene: Scene,
    private readonly views: readonly View[],
  ) {}

  point(job: number | undefined, source: View): void {
    // Moving the other view would lose the place of a kept job.
    if (job !== undefined && job !== this.shown && this.kept === undefined)
      this.reveal(job, source);
    this.show(job ?? this.kept);
  }

  /** `source` is the view in which the job was clicked; that one holds still. */
  keep(job: number | undefined, source?: View): void {
    this.kept = job;
    if (job !== undefined) this.reveal(job, source);
    this.show(job);
  }

  private reveal(job: number, source?: View): void {
    for (const view of this.views) if (view !== source) view.reveal(job);
  }

  private show(job: number | undefined): void {
    if (job === this.shown) return;
    this.shown = job;
    const focus = job === undefined ? undefined : focusOn(this.scene, job);
    for (const view of this.views) view.highlight(focus);
    byId('details').innerHTML = focus ? describeFocus(this.scene, focus) : '';
    byId('help').hidden = focus !== undefined;
  }
}
