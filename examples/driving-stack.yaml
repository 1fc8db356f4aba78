# A made-up driving stack. README.md in this folder says where its WCETs come from.
name: driving-stack
unit: ms
processors:
  - { id: core0 }
  - { id: core1 }
  - { id: gpu, preemptive: false }
jobs:
  # The camera pipeline is one DAG, so one job gives the period for all three.
  - { id: camera, wcet: 3.69, processor: core1, period: 200 }
  - { id: detect, wcet: 116, processor: gpu }
  - { id: track, wcet: 1.023, processor: core1 }
  - { id: lanes, wcet: 42.238, processor: core1, period: 100 }
  - { id: lidar, wcet: 13.66, processor: core1, period: 50 }
  - { id: can, wcet: 0.6, processor: core0, period: 10 }
  - { id: ekf, wcet: 4.76, processor: core0, period: 20 }
  - { id: plan, wcet: 12.437, processor: core0, period: 40 }
  # The actuators want their commands on the beat.
  - { id: control, wcet: 1.86, processor: core0, period: 5, maxJitter: 0 }
edges:
  - [camera, detect]
  - [detect, track]
chains:
  - { id: brake, jobs: [camera, detect, track, plan, control], maxAge: 400 }
  - { id: steer, jobs: [lanes, plan, control], maxReaction: 250 }
  - { id: odometry, jobs: [can, ekf, plan, control], maxAge: 100 }
  - { id: obstacle, jobs: [lidar, plan, control] }
