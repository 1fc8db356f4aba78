import { type KnownInstance, readJobShops, series } from '../instances.js';
import { libraryIn } from '../release.js';
import { type Run, timeMinimize, warmUp, withSolver } from '../solving.js';
import { type Figure, printTargets, type Suite, tabulate } from '../suite.js';

/** All the classic shops of up to 300 jobs. */
const JOB_SHOPS = [
  ...['ft06', 'ft10', 'ft20'],
  ...series('la', 1, 40),
  ...series('orb', 1, 10),
  ...['abz5', 'abz6', 'abz7', 'abz8', 'abz9'],
  ...series('swv', 1, 10),
  ...series('ta', 1, 20),
];
const LEAST_PROVED = 80;
const QUICK_SHOPS = ['ft06', 'la19', 'la29'];

function knownAnswer({ meta }: KnownInstance): string | number {
  return meta.optimum ?? (meta.upperBound ? `none; at most ${meta.upperBound}` : 'none');
}

function timeAll(shops: KnownInstance[], timeLimit: number, before?: string): Promise<Run[]> {
  const head = ['instance', 'known optimum', 'makespan', 'bound', 'seconds', 'proved'];
  return withSolver(
    async (solver) => {
      await warmUp(solver);
      return tabulate(head, shops, async (shop) => {
        const run = await timeMinimize(solver, shop, { threads: 2, timeLimit });
        const row = [shop.name, knownAnswer(shop), run.makespan, run.lowerBound, run.seconds];
        return { ...run, row: [...row, run.isProved ? 'yes' : 'no'] };
      });
    },
    before === undefined ? undefined : libraryIn(before),
  );
}

export const suite: Suite = {
  description: 'the optima of 88 preemptive job shops, on two threads',
  async run({ jobshop, before, quick }) {
    if (jobshop === undefined) return console.log('Skipped: it needs --jobshop.\n');
    const shops = await readJobShops(jobshop, quick ? QUICK_SHOPS : JOB_SHOPS, 'preemptive');
    const timeLimit = quick ? 2 : 60;
    const countProved = async (release?: string): Promise<number> =>
      (await timeAll(shops, timeLimit, release)).filter(({ isProved }) => isProved).length;
    const name = `of ${shops.length}, proved optimal in ${timeLimit} s`;
    const least = Math.min(LEAST_PROVED, shops.length);
    const proved = await countProved();
    const figures: Figure[] = [[name, proved, `at least ${least}`, proved >= least]];
    if (before !== undefined) {
      console.log('The earlier release:\n');
      const earlier = await countProved(before);
      figures.push([`${name} before`, earlier, `at most ${proved}`, earlier <= proved]);
    }
    printTargets(...figures);
  },
};
