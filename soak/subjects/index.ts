import type { Subject } from '../subject.js';
import { explain } from './explain.js';
import { finePeriodic } from './fine-periodic.js';
import { ilp } from './ilp.js';
import { long } from './long.js';
import { medium } from './medium.js';
import { oracle } from './oracle.js';
import { periodic } from './periodic.js';
import { proofs } from './proofs.js';

/** A new feature adds a file to this folder, and its subject to this list. */
export const SUBJECTS: readonly Subject[] = [
  oracle,
  proofs,
  medium,
  long,
  ilp,
  explain,
  periodic,
  finePeriodic,
];
