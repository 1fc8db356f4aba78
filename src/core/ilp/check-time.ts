/** Called now and then by whatever takes more than linear time. Throws once the time is up. */
export type CheckTime = () => void;

export class OutOfTime extends Error {}

/** `endsAt` is on the clock of `performance.now()`. */
export function timeCheckFor(endsAt: number): CheckTime {
  return () => {
    if (performance.now() >= endsAt) throw new OutOfTime();
  };
}
