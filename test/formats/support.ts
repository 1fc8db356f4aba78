import { readFileSync } from 'node:fs';
import { DaglineError, parseInstances } from '../../src/index.js';

/** The only instance in a text, with the warnings that reading it gave. */
export function read(input, options = {}) {
  const warnings: string[] = [];
  const onWarning = (message) => warnings.push(message);
  const instances = parseInstances(input, { onWarning, ...options });
  if (instances.length !== 1) throw new Error(`Expected one instance, got ${instances.length}.`);
  return { ...instances[0], warnings };
}

/** The code and the message of the error that reading must end in. */
export function refusal(input, options = {}) {
  try {
    parseInstances(input, options);
  } catch (error) {
    if (error instanceof DaglineError) return `${error.code} ${error.message}`;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export function wcets(input, options = {}) {
  return read(input, options).jobs.map(({ wcet }) => wcet);
}

/** A table of independent jobs with these WCET cells. */
export function tableOf(cells, delimiter = ';') {
  const rows = cells.map((cell, index) => [`j${index}`, cell, 'P', ''].join(delimiter));
  return [['job', 'wcet', 'processor', 'after'].join(delimiter), ...rows].join('\n');
}

export function sample(name) {
  return readFileSync(`test/files/formats/${name}`, 'utf8');
}

/** The read options that the flags in a message stand for; of several, the one that `pick` matches. */
export function hinted(message, pick = /^/) {
  const hints = [
    ...message.matchAll(/--(attribute|ignore|format|non-preemptive) (\S+)|--periodic/g),
  ];
  const [, flag, word] = hints.find(([hint]) => pick.test(hint) && !hint.includes('NAME'));
  if (!flag) return { periodic: true };
  const value = word.replace(/[.;)]+$/, '');
  const [role, name] = value.split('=');
  return {
    attribute: { attributes: { [role]: name } },
    ignore: { ignore: value.split(',') },
    format: { format: value },
    'non-preemptive': { nonPreemptive: value },
  }[flag];
}
