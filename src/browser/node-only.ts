import { DaglineError } from '../core/model/errors.js';

/** The package has one set of types, so what a browser lacks must say so when it is called. */
function needsNode(name: string, instead: string): () => never {
  return () => {
    throw new DaglineError('UNAVAILABLE', `${name} needs Node. In a browser, ${instead}.`);
  };
}

export const batch = needsNode('batch', 'call check for each instance');
export const readAssignment = needsNode('readAssignment', 'give the option "assign" an object');
export const readInstances = needsNode('readInstances', "give parseInstances the file's bytes");
export const readPrecedence = needsNode('readPrecedence', 'give the option "precedence" edges');
export const writeChart = needsNode('writeChart', 'use renderChart');
