/** Under npm or npx one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MILLISECONDS = 500;

/** A signal that fires on Ctrl-C. A second Ctrl-C ends the process at once. */
export function interruptOnCtrlC(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const onCtrlC = (): void => {
    firstAt ??= performance.now();
    controller.abort();
    if (performance.now() - firstAt < ECHO_MILLISECONDS) return;
    process.off('SIGINT', onCtrlC);
    process.kill(process.pid, 'SIGINT');
  };
  process.on('SIGINT', onCtrlC);
  return controller.signal;
}
