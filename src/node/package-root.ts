import { join } from 'node:path';

/** The same whether this runs from `dist` or from `src`. */
export const PACKAGE_ROOT = join(__dirname, '..', '..');
