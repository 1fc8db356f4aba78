// The names of `../index.ts`, whose types describe both entries.
export { renderComparison } from '../core/compare/render.js';
export { parseInstances } from '../core/formats/parse.js';
export { stringifyInstance } from '../core/formats/write.js';
export { generate } from '../core/generate/generate.js';
export { exportModel } from '../core/ilp/export-model.js';
export { buildModel } from '../core/ilp/model.js';
export { DaglineError } from '../core/model/errors.js';
export { verify } from '../core/verify/verify.js';
export { renderChart } from './chart.js';
export { batch, readAssignment, readInstances, readPrecedence, writeChart } from './node-only.js';
export { check, compare, createSolver, explain, minimize } from './solver.js';
export { verifyProof } from './verify-proof.js';
