import { series } from '../instances.js';
import { jobShops } from '../public-sets.js';
import { chaseRecords, nearRecords } from '../records.js';
import { printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: "Taillard's job shops of 300 to 600 jobs, for 10 s each",
  async run(context) {
    const { public: sets, jobshop } = context;
    if (sets === undefined || jobshop === undefined)
      return console.log('Skipped: it needs --public and --jobshop.\n');
    const shops = await jobShops(sets, jobshop, series('ta', 11, 50));
    printTargets(nearRecords('ta11 to ta50', await chaseRecords(shops, 10, context), 0.006));
  },
};
