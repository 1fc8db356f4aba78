import { wholeNumber } from '../model/options.js';

export const CONCURRENCY_RULE = wholeNumber(1, 1024);
