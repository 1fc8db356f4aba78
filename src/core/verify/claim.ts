import { z } from 'zod';
import { DaglineError } from '../model/errors.js';
import { describePlace } from '../model/validate.js';

const name = z.union([z.string(), z.number()]).transform(String);

/** An object as a map, since `z.record` would drop the key "__proto__". */
function byName<Value extends z.ZodType>(value: Value): z.ZodType<Map<string, z.output<Value>>> {
  const isObject = (input: unknown): boolean =>
    typeof input === 'object' && input !== null && !Array.isArray(input);
  return z
    .custom<object>(isObject, 'Invalid input: expected an object')
    .transform((object) => new Map<string, unknown>(Object.entries(object)))
    .pipe(
      z.map(z.string(), value) as z.ZodType<Map<string, z.output<Value>>, Map<string, unknown>>,
    );
}

const stretchSchema = z.object({
  job: name,
  processor: name,
  start: z.number(),
  end: z.number(),
  run: z.number().optional(),
});

const claimSchema = z.object({
  status: z.unknown().optional(),
  gap: z.unknown().optional(),
  deadline: z.number().optional(),
  makespan: z.number().optional(),
  resolution: z.number().nonnegative().optional(),
  schedule: z.array(stretchSchema).optional(),
  priorities: byName(z.array(name)).optional(),
  keepOrder: z.array(name).optional(),
  assignment: byName(name).optional(),
  hyperperiod: z.number().optional(),
  chains: z.array(z.object({ id: name, age: z.number(), reaction: z.number() })).optional(),
});

/** What the verifier reads of a result. */
export type ResultClaim = z.output<typeof claimSchema>;

export function readClaim(result: unknown): ResultClaim {
  const { data, error } = claimSchema.safeParse(result);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const place = describePlace(undefined, ['result', ...path]);
  throw new DaglineError('INVALID_RESULT', `${place}: ${message}.`);
}
