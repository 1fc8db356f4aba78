import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';
import { identityOfFile } from './destination.js';

/** Keeps an output from replacing an input or another output. The keys name the paths' roles. */
export function refuseSameFile(paths: Record<string, string | undefined>): void {
  const roles = new Map<string, string>();
  for (const [role, path] of Object.entries(paths)) {
    if (path === undefined || path === '-') continue;
    const file = storedFileAt(path);
    if (file === undefined) continue;
    const earlier = roles.get(file);
    if (earlier !== undefined) {
      const message = `${role} would overwrite ${printable(path)}, the file of ${earlier}.`;
      throw new DaglineError('INVALID_OPTION', message);
    }
    roles.set(file, role);
  }
}

/** Equal for all names of one file. A terminal or `/dev/null` stores nothing, and has none. */
export function storedFileAt(path: string): string | undefined {
  try {
    const isDevice = statSync(path, { throwIfNoEntry: false })?.isCharacterDevice();
    return isDevice ? undefined : identityOfFile(path);
  } catch {
    // Whoever opens the path says what is wrong with it.
    return resolve(path);
  }
}
