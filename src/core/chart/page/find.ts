import { nameOf } from '../draw/runs.js';
import { byId } from './dom.js';
import type { Selection } from './selection.js';

/** The search box keeps the first job that matches, and Enter the next one. */
export function bindFind(selection: Selection): void {
  const box = byId<HTMLInputElement>('find');
  const { jobs } = selection.scene;
  let matches: number[] = [];

  box.addEventListener('input', () => {
    const wanted = box.value.toLowerCase();
    const isExact = (job: number): number =>
      Number(jobs[job].id === box.value || nameOf(jobs[job]) === box.value);
    matches = [...jobs.keys()]
      .filter((job) => wanted !== '' && nameOf(jobs[job]).toLowerCase().includes(wanted))
      .sort((a, b) => isExact(b) - isExact(a));
    selection.keep(matches.at(0));
    box.classList.toggle('alert', wanted !== '' && matches.length === 0);
  });
  box.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter' || matches.length === 0) return;
    selection.keep(matches[(matches.indexOf(selection.kept ?? -1) + 1) % matches.length]);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}
