/** The formats that are bare rows of numbers, and can be told apart only by reading them whole. */
import { DaglineError } from '../../../model/errors.js';
import type { Source } from '../../input/source.js';
import type { Part } from '../../meaning/draft.js';
import { NumberRows } from '../../syntax/number-rows.js';
import { flexibleShop } from './flexible-shop.js';
import { jobShop } from './job-shop.js';
import type { Reading } from './layout.js';
import { standardTaskGraph } from './stg.js';
import { taillard } from './taillard.js';

const LAYOUTS = {
  jobshop: { read: jobShop, title: 'a job shop' },
  fjsp: { read: flexibleShop, title: 'a flexible job shop' },
  taillard: { read: taillard, title: "Taillard's layout" },
  stg: { read: standardTaskGraph, title: 'a Standard Task Graph' },
};
type LayoutName = keyof typeof LAYOUTS;

interface Fit extends Reading {
  readonly name: LayoutName;
}

interface Misfit {
  readonly name: LayoutName;
  readonly error: DaglineError;
  /** The line that the reader got to. */
  readonly reached: number;
}

export function readNumbers(text: string, source: Source): Part[] {
  const attempts = candidates(text, source).map((name) => attempt(name, text, source));
  const fits = attempts.filter((found) => 'drafts' in found);
  if (fits.length === 0) throw likeliestError(attempts as Misfit[]);
  const { drafts, doubt } = choose(fits, source);
  if (doubt) source.warn(doubt.line, doubt.cause);
  return drafts.map((draft) => ({ read: () => draft, isIndependent: true }));
}

function candidates(text: string, source: Source): LayoutName[] {
  const { format } = source.options;
  if (format) return [format as LayoutName];
  const first = new NumberRows(text, source).ahead?.text ?? '';
  const count = /^\d/.test(first) ? first.split(/\s+/, 4).length : Infinity;
  if (count === 2) return ['jobshop', 'fjsp', 'taillard'];
  return [count === 1 ? 'stg' : count === 3 ? 'fjsp' : 'taillard'];
}

function attempt(name: LayoutName, text: string, source: Source): Fit | Misfit {
  const rows = new NumberRows(text, source);
  try {
    return { name, ...LAYOUTS[name].read(rows, source) };
  } catch (error) {
    if (!(error instanceof DaglineError)) throw error;
    return { name, error, reached: rows.line ?? 0 };
  }
}

/** That of the layout which got furthest, or which met a limit. */
function likeliestError(misfits: Misfit[]): DaglineError {
  const limit = misfits.find(({ error }) => error.code !== 'SYNTAX');
  const [{ name, error }] = misfits.sort((a, b) => b.reached - a.reached);
  if (limit || misfits.length === 1) return limit?.error ?? error;
  const others = misfits.slice(1).map((misfit) => `--format ${misfit.name}`);
  const advice = `That is as ${LAYOUTS[name].title}; ${others.join(' and ')} say why the other layouts do not fit.`;
  return new DaglineError(error.code, `${error.message} ${advice}`);
}

function choose(fits: readonly Fit[], source: Source): Fit {
  const exact = fits.filter(({ doubt }) => !doubt);
  if (exact.length > 1) {
    const ways = exact.map(({ name }) => `${LAYOUTS[name].title} (--format ${name})`);
    const cause = `the numbers fit both ${ways.join(' and ')}. Name the format.`;
    throw source.error('UNKNOWN_FORMAT', undefined, cause);
  }
  const [chosen = fits[0]] = exact;
  const rival = fits.find((fit) => fit !== chosen);
  if (rival) {
    const cause = `this is read as ${LAYOUTS[chosen.name].title}. If it is ${LAYOUTS[rival.name].title} of an unusual shape, add --format ${rival.name}.`;
    source.warn(undefined, cause);
  }
  return chosen;
}
