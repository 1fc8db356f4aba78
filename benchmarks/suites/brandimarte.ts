import { series } from '../instances.js';
import { flexibleShops } from '../public-sets.js';
import { chaseRecords } from '../records.js';
import { printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: "Brandimarte's flexible job shops, for up to 60 s each",
  async run(context) {
    if (context.public === undefined) return console.log('Skipped: it needs --public.\n');
    const shops = await flexibleShops(context.public, series('mk', 1, 10));
    const runs = await chaseRecords(shops, 60, context);
    const proved = runs.filter(({ isProved }) => isProved).length;
    const { makespan } = runs.at(-1)!;
    printTargets(
      ['proved optimal', proved, 'at least 8', proved >= 8],
      ['makespan of mk10', makespan, 'at most 200', makespan <= 200],
    );
  },
};
