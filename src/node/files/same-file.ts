import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';

/** Keeps an output from replacing an input or another output. The keys name the paths' roles. */
export function refuseSameFile(paths: Record<string, string | undefined>): void {
  const roles = new Map<string, string>();
  for (const [role, path] of Object.entries(paths)) {
    if (path === undefined || path === '-') continue;
    const file = canonical(path);
    const earlier = roles.get(file);
    if (earlier !== undefined) {
      const message = `${role} would overwrite ${printable(path)}, the file of ${earlier}.`;
      throw new DaglineError('INVALID_OPTION', message);
    }
    roles.set(file, role);
  }
}

function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
