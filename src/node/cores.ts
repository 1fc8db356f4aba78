import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type ReadText = (path: string) => string;

/**
 * How many cores this process can keep busy. Node 20 ignores a container's CPU quota, and some
 * later releases ignore one of less than a core. Beyond the quota, every process is throttled.
 */
export function coreCount(read: ReadText = readOrEmpty, visible = availableParallelism()): number {
  const quotas = cpuGroups(read).map((folder) => quotaOf(folder, read));
  return Math.max(1, Math.floor(Math.min(visible, ...quotas)));
}

/** The folders of this process's control groups, of both versions, and of all groups above them. */
function cpuGroups(read: ReadText): string[] {
  const memberships = read('/proc/self/cgroup');
  const unified = /^0::(.*)$/m.exec(memberships)?.[1];
  const legacy = /^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(.*)$/m.exec(memberships)?.[1];
  return read('/proc/self/mountinfo')
    .split('\n')
    .flatMap((line) => {
      const [mount, fileSystem = ''] = line.split(' - ');
      const [, , , root, mountPoint] = mount.split(' ');
      const [type, , options = ''] = fileSystem.split(' ');
      const isLegacy = type === 'cgroup' && options.split(',').includes('cpu');
      const group = type === 'cgroup2' ? unified : isLegacy ? legacy : undefined;
      return group === undefined ? [] : foldersDownTo(posix.relative(root, group), mountPoint);
    });
}

/** A container's mount shows only a part of the hierarchy, which `group` is relative to. */
function foldersDownTo(group: string, mountPoint: string): string[] {
  const names = ['', ...group.split('/').filter(Boolean)];
  if (names.includes('..')) return [];
  return names.map((_, depth) => posix.join(mountPoint, ...names.slice(0, depth + 1)));
}

/** In cores. A group without a quota has `max` in version 2, and -1 in version 1. */
function quotaOf(folder: string, read: ReadText): number {
  const text =
    read(`${folder}/cpu.max`) ||
    `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = text.split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

function readOrEmpty(path: string): string {
  try {
    return process.platform === 'linux' ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}
