import type * as Recognise from '../recognise.js';
import type * as Share from '../meaning/share.js';
import type * as Yaml from '../syntax/yaml.js';
import type * as Amalthea from './amalthea/amalthea.js';
import type * as Dot from './dot/dot.js';
import type * as Gml from './gml.js';
import type * as Graphml from './graphml.js';
import type * as JobSet from './job-set/job-set.js';
import type * as NodeLink from './node-link.js';
import type * as Numbers from './numbers/numbers.js';
import type * as Precedence from './job-set/precedence.js';
import type * as Assignment from './table/assignment.js';
import type * as Rtdag from './rtdag.js';
import type * as Table from './table/table.js';
import type * as Workflow from './workflow.js';

/** All that a file in dagline's own JSON can do without. Reading is synchronous, hence `require`. */
export const load = {
  recognise: () => require('../recognise.js') as typeof Recognise,
  share: () => require('../meaning/share.js') as typeof Share,
  yaml: () => require('../syntax/yaml.js') as typeof Yaml,
  amalthea: () => require('./amalthea/amalthea.js') as typeof Amalthea,
  assignment: () => require('./table/assignment.js') as typeof Assignment,
  dot: () => require('./dot/dot.js') as typeof Dot,
  gml: () => require('./gml.js') as typeof Gml,
  graphml: () => require('./graphml.js') as typeof Graphml,
  jobSet: () => require('./job-set/job-set.js') as typeof JobSet,
  nodeLink: () => require('./node-link.js') as typeof NodeLink,
  numbers: () => require('./numbers/numbers.js') as typeof Numbers,
  precedence: () => require('./job-set/precedence.js') as typeof Precedence,
  rtdag: () => require('./rtdag.js') as typeof Rtdag,
  table: () => require('./table/table.js') as typeof Table,
  workflow: () => require('./workflow.js') as typeof Workflow,
};
