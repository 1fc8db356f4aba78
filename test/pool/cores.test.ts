import { expect, it } from 'vitest';
import { coreCount } from '../../src/node/cores.js';

const on64Cores = (files) => coreCount((path) => files[path] ?? '', 64);

const version2 = (group, limits) => ({
  '/proc/self/cgroup': `0::${group}\n`,
  '/proc/self/mountinfo': '35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n',
  ...limits,
});

it.each([
  ['200000 100000', 2],
  ['250000 100000', 2],
  ['25000 100000', 1],
  ['max 100000', 64],
  ['12800000 100000', 64],
])('takes a cpu.max of %s for %i cores', (limit, cores) => {
  expect(on64Cores(version2('/', { '/sys/fs/cgroup/cpu.max': `${limit}\n` }))).toBe(cores);
});

it('heeds the quota of a group further up', () => {
  const limits = {
    '/sys/fs/cgroup/pod/cpu.max': '300000 100000\n',
    '/sys/fs/cgroup/pod/app/cpu.max': '800000 100000\n',
  };
  expect(on64Cores(version2('/pod/app', limits))).toBe(3);
});

it.each([
  ['400000', 4],
  ['-1', 64],
])('reads a quota of %s in version 1, whose mount starts at the container', (quota, cores) => {
  const files = {
    '/proc/self/cgroup': '5:cpuset:/other\n4:cpu,cpuacct:/docker/ab12\n0::/\n',
    '/proc/self/mountinfo':
      '40 31 0:33 /other /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n' +
      '41 31 0:34 /docker/ab12 /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n',
    '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': `${quota}\n`,
    '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
  };
  expect(on64Cores(files)).toBe(cores);
});

it('takes all cores where there are no control groups', () => {
  expect(on64Cores({})).toBe(64);
});
