import { series } from '../instances.js';
import { jobShops } from '../public-sets.js';
import { chaseRecords } from '../records.js';
import { allOf, printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: "Taillard's job shops of 2,000 jobs, for up to 10 s each",
  async run(context) {
    const { public: sets, jobshop } = context;
    if (sets === undefined || jobshop === undefined)
      return console.log('Skipped: it needs --public and --jobshop.\n');
    const shops = await jobShops(sets, jobshop, series('ta', 71, 80));
    const runs = await chaseRecords(shops, 10, context);
    printTargets(
      allOf(
        'proved optimal',
        runs.map(({ isProved }) => isProved),
      ),
    );
  },
};
