import { series } from '../instances.js';
import { flexibleShops } from '../public-sets.js';
import { chaseRecords, nearRecords } from '../records.js';
import { printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: 'the flexible job shops of Dauzère-Pérès and Paulli, for 10 s each',
  async run(context) {
    if (context.public === undefined) return console.log('Skipped: it needs --public.\n');
    const names = series('dpp', 1, 18).map((name) => `${name}a`);
    const runs = await chaseRecords(await flexibleShops(context.public, names), 10, context);
    printTargets(nearRecords('01a to 18a', runs, 0.01));
  },
};
