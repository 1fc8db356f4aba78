import { taskGraphs } from '../public-sets.js';
import { chaseRecords, nearRecords } from '../records.js';
import { printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: 'the Standard Task Graphs whose optimum is known, for up to 1 s each',
  async run(context) {
    if (context.public === undefined) return console.log('Skipped: it needs --public.\n');
    const graphs = await taskGraphs(context.public, 'stg');
    const closed = graphs.filter(({ lower, upper }) => lower === upper);
    printTargets(nearRecords('50 and 100 jobs', await chaseRecords(closed, 1, context), 0.0001));
  },
};
