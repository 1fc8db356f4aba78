import type { Progress } from '../../core/model/result.js';
import { formatProgress } from '../../core/text/progress.js';
import { ERASE_LINE, showLine } from './status-line.js';

/** Also the delay before the first line, so that a quick solve shows none. */
const REFRESH_MILLISECONDS = 500;

/** Runs `solve` under a line that shows its progress, if standard error is a terminal. */
export async function withProgressLine<T>(
  solve: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return solve();
  const startedAt = performance.now();
  let latest: Progress | undefined;
  let isShown = false;
  const timer = setInterval(() => {
    const line = formatProgress(latest, (performance.now() - startedAt) / 1000);
    showLine(line);
    isShown = true;
  }, REFRESH_MILLISECONDS).unref();
  try {
    return await solve((progress) => (latest = progress));
  } finally {
    clearInterval(timer);
    if (isShown) stderr.write(ERASE_LINE);
  }
}
