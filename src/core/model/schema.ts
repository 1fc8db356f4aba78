import { withZod } from './zod.js';

/** The shape of an instance and of its parts. `plain-shape.ts` must accept no more than these. */
export const schemas = withZod((z) => {
  const name = z.union([z.string().min(1), z.number()]);
  const time = z.number().nonnegative();
  const period = z.number().positive();
  const meta = z.unknown().describe("The user's own data; dagline does not read it.").optional();

  const optionSchema = z.strictObject({ processor: name, wcet: time });

  const jobSchema = z.strictObject({
    id: name.describe('Unique among the jobs; 1 and "1" are the same name.'),
    wcet: time.describe('Worst-case execution time.').optional(),
    processor: name.describe('The processor that the job is pinned to.').optional(),
    options: z
      .array(optionSchema)
      .min(1)
      .describe('In place of wcet and processor: the job runs wholly on one of these.')
      .optional(),
    release: time.describe('The earliest start, counted from time 0.').optional(),
    deadline: time.describe('The latest finish, counted from time 0.').optional(),
    period: period.describe('The job has a run every period.').optional(),
    maxJitter: time.describe('The room for all runs in their periods, beyond the WCET.').optional(),
    meta,
  });

  const edgeObjectSchema = z.strictObject({
    from: name,
    to: name,
    delay: time.describe('The least time from the end of one job to the next.').optional(),
    transfer: time.describe('Added to the delay if the processors differ.').optional(),
  });

  const processorSchema = z.strictObject({ id: name, preemptive: z.boolean().optional() });

  const chainSchema = z.strictObject({
    id: name,
    jobs: z.array(name).min(2).describe('The jobs that the data flows along.'),
    maxAge: time.describe('The limit on the age of the data at the end of the chain.').optional(),
    maxReaction: time.describe('The limit on the time to react to an event.').optional(),
  });

  const instanceSchema = z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).optional(),
    name: z.string().optional(),
    unit: z.string().describe('The unit of all times; it only labels output.').optional(),
    deadline: time.describe('The end-to-end deadline.').optional(),
    period: period.describe('For the jobs that get no other period.').optional(),
    processors: z.array(processorSchema).optional(),
    jobs: z.array(jobSchema),
    edges: z.array(z.union([z.tuple([name, name]), edgeObjectSchema])).optional(),
    chains: z.array(chainSchema).optional(),
    meta,
  });

  return {
    optionSchema,
    jobSchema,
    edgeObjectSchema,
    processorSchema,
    chainSchema,
    instanceSchema,
  };
});
