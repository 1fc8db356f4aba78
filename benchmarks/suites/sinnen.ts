import { taskGraphs } from '../public-sets.js';
import { chaseRecords } from '../records.js';
import { allOf, printTargets, type Suite } from '../suite.js';

export const suite: Suite = {
  description: "Sinnen's task graphs with transfers, for up to 2 s each",
  async run(context) {
    if (context.public === undefined) return console.log('Skipped: it needs --public.\n');
    const runs = await chaseRecords(await taskGraphs(context.public, 'sinnen'), 2, context);
    printTargets(
      allOf(
        'proved optimal',
        runs.map(({ isProved }) => isProved),
      ),
    );
  },
};
