import { series } from '../instances.js';
import { flexibleShops } from '../public-sets.js';
import { chaseRecords, nearRecords } from '../records.js';
import { printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: "Hurink's flexible job shops, for 5 s each",
  async run(context) {
    if (context.public === undefined) return console.log('Skipped: it needs --public.\n');
    for (const set of ['rdata', 'vdata']) {
      const names = series('la', 20, 39).map((name) => `${name}_${set}`);
      const runs = await chaseRecords(await flexibleShops(context.public, names), 5, context);
      printTargets(nearRecords(`la20 to la39 of ${set}`, runs, 0.004));
    }
  },
};
