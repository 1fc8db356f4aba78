import { z } from 'zod';
import { MAX_EDGES, MAX_JOBS } from '../src/core/model/limits.js';
import { schemas } from '../src/core/model/schema.js';

/** zod cannot state this rule in a form that converts; `indexInstance` enforces it. */
const PINNED_OR_OPTIONS = [
  { required: ['wcet', 'processor'], not: { required: ['options'] } },
  { required: ['options'], not: { anyOf: [{ required: ['wcet'] }, { required: ['processor'] }] } },
];

/** The published JSON Schema, in draft 7 because editors and validators all read that. */
export function jsonSchema(): object {
  const { instanceSchema, jobSchema } = schemas();
  const { $schema, ...rules } = z.toJSONSchema(instanceSchema, {
    target: 'draft-7',
    override: ({ zodSchema, jsonSchema: node, path }) => {
      if (zodSchema === jobSchema) node.oneOf = PINNED_OR_OPTIONS;
      if (path.join('.') === 'properties.jobs') node.maxItems = MAX_JOBS;
      if (path.join('.') === 'properties.edges') node.maxItems = MAX_EDGES;
    },
  });
  return {
    $schema,
    title: 'dagline instance',
    description: 'A DAG of jobs with their processors and deadlines.',
    ...rules,
  };
}
