import { PACKAGE_ROOT } from '../package-root.js';

/** The addon, or why there is none. Each engine gives a type to its own part of the exports. */
export type AddonState =
  | { readonly exports: Record<string, unknown> }
  | { readonly exports?: undefined; readonly absence: string };

let state: AddonState | undefined;

export function loadAddon(): AddonState {
  if (process.env.DAGLINE_NATIVE === '0') return { absence: 'DAGLINE_NATIVE=0 is set' };
  return (state ??= tryToLoad());
}

function tryToLoad(): AddonState {
  try {
    const bindings = require('bindings') as typeof import('bindings');
    const addon: unknown = bindings({ bindings: 'dagline', module_root: PACKAGE_ROOT });
    return { exports: addon as Record<string, unknown> };
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const isUnbuilt = 'tries' in (error as Error);
    return { absence: isUnbuilt ? 'the addon is not built' : `the addon does not load (${cause})` };
  }
}
