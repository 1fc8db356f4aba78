import { lazily } from './node/lazily.js';

export const { check, minimize } = lazily<typeof import('./node/check.js')>(() =>
  require('./node/check.js'),
);
export const { batch } = lazily<typeof import('./node/batch/batch.js')>(() =>
  require('./node/batch/batch.js'),
);
export const { renderChart, writeChart } = lazily<typeof import('./node/chart/chart.js')>(() =>
  require('./node/chart/chart.js'),
);
export const { compare } = lazily<typeof import('./node/compare.js')>(() =>
  require('./node/compare.js'),
);
export const { explain } = lazily<typeof import('./node/explain.js')>(() =>
  require('./node/explain.js'),
);
export const { readAssignment, readInstances, readPrecedence } = lazily<
  typeof import('./node/files/read-instances.js')
>(() => require('./node/files/read-instances.js'));
export const { createSolver } = lazily<typeof import('./node/pool/solver.js')>(() =>
  require('./node/pool/solver.js'),
);
export const { verifyProof } = lazily<typeof import('./node/verify-proof.js')>(() =>
  require('./node/verify-proof.js'),
);
export const { renderComparison } = lazily<typeof import('./core/compare/render.js')>(() =>
  require('./core/compare/render.js'),
);
export const { parseInstances } = lazily<typeof import('./core/formats/parse.js')>(() =>
  require('./core/formats/parse.js'),
);
export const { stringifyInstance } = lazily<typeof import('./core/formats/write.js')>(() =>
  require('./core/formats/write.js'),
);
export const { generate } = lazily<typeof import('./core/generate/generate.js')>(() =>
  require('./core/generate/generate.js'),
);
export const { exportModel } = lazily<typeof import('./core/ilp/export-model.js')>(() =>
  require('./core/ilp/export-model.js'),
);
export const { buildModel } = lazily<typeof import('./core/ilp/model.js')>(() =>
  require('./core/ilp/model.js'),
);
export const { verify } = lazily<typeof import('./core/verify/verify.js')>(() =>
  require('./core/verify/verify.js'),
);

export type { ChartFormat, ChartOptions } from './core/chart/options.js';
export type { ComparisonFormat } from './core/compare/render.js';
export type {
  AcceptancePoint,
  ComparedInstance,
  CompareOptions,
  Comparison,
  Heuristic,
  HeuristicAnswer,
  HeuristicOutcome,
  HeuristicSummary,
} from './core/compare/types.js';
export type {
  ChainSlack,
  Conflict,
  ExplainOptions,
  Explanation,
  Figure,
  Headroom,
  LateJob,
} from './core/explain/explanation.js';
export type { AttributeRole, DecimalMark, Format, ReadOptions } from './core/formats/options.js';
export type { WriteOptions } from './core/formats/write.js';
export type { GenerateOptions, Shape } from './core/generate/options.js';
export type { Solver, SolverOptions } from './core/host/solver.js';
export type { ExportModelOptions } from './core/ilp/export-model.js';
export type { IlpModel, ModelOptions } from './core/ilp/model.js';
export { DaglineError, type ErrorCode } from './core/model/errors.js';
export type {
  Chain,
  Edge,
  EdgeObject,
  Instance,
  Job,
  JobOption,
  Name,
  Processor,
} from './core/model/instance.js';
export type { Formulation, Options } from './core/model/options.js';
export type {
  ChainLatencies,
  Latency,
  Progress,
  Reason,
  ReasonKind,
  Result,
  SolverName,
  Stage,
  Stretch,
} from './core/model/result.js';
export type {
  ProofSource,
  ProofVerification,
  VerifyProofOptions,
} from './core/proof/verify-proof.js';
export type { Violation } from './core/verify/schedule.js';
export type { Verification, VerifyOptions } from './core/verify/verify.js';
export type { BatchError, BatchInput, BatchOptions, BatchResult } from './node/batch/types.js';
