export type { ChartFormat, ChartOptions } from './core/chart/options.js';
export { type ComparisonFormat, renderComparison } from './core/compare/render.js';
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
  Conflict,
  ExplainOptions,
  Explanation,
  Figure,
  Headroom,
} from './core/explain/explanation.js';
export type { AttributeRole, DecimalMark, Format, ReadOptions } from './core/formats/options.js';
export { parseInstances } from './core/formats/parse.js';
export { stringifyInstance, type WriteOptions } from './core/formats/write.js';
export { generate } from './core/generate/generate.js';
export type { GenerateOptions, Shape } from './core/generate/options.js';
export type { Solver, SolverOptions } from './core/host/solver.js';
export { exportModel, type ExportModelOptions } from './core/ilp/export-model.js';
export { buildModel, type IlpModel, type ModelOptions } from './core/ilp/model.js';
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
export { type Verification, verify, type VerifyOptions } from './core/verify/verify.js';
export { batch } from './node/batch/batch.js';
export type { BatchError, BatchInput, BatchOptions, BatchResult } from './node/batch/types.js';
export { renderChart, writeChart } from './node/chart/chart.js';
export { check, minimize } from './node/check.js';
export { compare } from './node/compare.js';
export { explain } from './node/explain.js';
export { readAssignment, readInstances } from './node/files/read-instances.js';
export { createSolver } from './node/pool/solver.js';
export { verifyProof } from './node/verify-proof.js';
