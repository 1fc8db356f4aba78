import type { Explanation, Headroom, Instance, Job } from 'dagline';
import { byId, create, timeIn } from './dom.js';

const MOST_JOBS = 300;

/** For each job that is shown, a row and a field for each of its options. */
let shown: { job: Job; rows: HTMLTableRowElement[]; fields: HTMLInputElement[] }[] = [];

export function showJobs({ jobs }: Instance): void {
  shown = jobs.slice(0, MOST_JOBS).map((job) => {
    const options = job.options ?? [job];
    const fields = options.map(({ processor, wcet }) => {
      const ariaLabel = `WCET of ${job.id} on ${processor}`;
      return create('input', { value: String(wcet), inputMode: 'decimal', ariaLabel });
    });
    const rows = options.map(({ processor }, index) => {
      const cells = [index === 0 ? String(job.id) : '', String(processor), fields[index], ''];
      return create('tr', {}, ...cells.map((cell) => create('td', {}, cell)));
    });
    return { job, rows, fields };
  });
  byId('jobs').replaceChildren(...shown.flatMap(({ rows }) => rows));
  const more = jobs.length - shown.length;
  byId('more-jobs').textContent = more > 0 ? `and ${more} more, to be changed in the text` : '';
}

/** The instance's jobs, with the WCETs that the table has now. */
export function editedJobs({ jobs }: Instance): Job[] {
  const edited = shown.map(({ job, fields }) => {
    const wcets = fields.map((field) => {
      const wcet = timeIn(field, field.ariaLabel!);
      if (wcet === undefined) throw new Error(`${field.ariaLabel}: expected a number.`);
      return wcet;
    });
    if (!job.options) return { ...job, wcet: wcets[0] };
    return { ...job, options: job.options.map((each, index) => ({ ...each, wcet: wcets[index] })) };
  });
  return [...edited, ...jobs.slice(edited.length)];
}

export function showFindings({ headroom, conflict }: Partial<Explanation>): void {
  const rooms = new Map(headroom?.map((room) => [room.job, describeRoom(room)]));
  const culprits = new Set(conflict?.jobs);
  byId('finding').textContent = headroom ? 'May grow by' : '';
  for (const { job, rows } of shown) {
    const id = String(job.id);
    rows[0].className = culprits.has(id) ? 'conflict' : '';
    rows[0].cells[3].textContent = culprits.has(id) ? 'in the conflict' : (rooms.get(id) ?? '');
  }
}

function describeRoom({ value, exact }: Headroom): string {
  if (value === Infinity) return 'any amount';
  return exact ? String(value) : `at least ${value}`;
}
