# Two slices of one frame. A transfer counts only between different processors.
name: video-encoder
unit: ms
deadline: 16.6
processors:
  - { id: dsp, preemptive: false }
jobs:
  - { id: capture-top, wcet: 1, processor: cpu }
  - { id: capture-bottom, wcet: 1, processor: cpu, release: 4 }
  - { id: motion-top, wcet: 4.5, processor: dsp }
  - { id: motion-bottom, wcet: 4.5, processor: dsp }
  - { id: entropy-top, wcet: 3, processor: cpu }
  - { id: entropy-bottom, wcet: 3, processor: cpu }
  - { id: audio, wcet: 2, processor: cpu, deadline: 5 }
  - { id: mux, wcet: 0.5, processor: cpu }
edges:
  - { from: capture-top, to: motion-top, transfer: 0.4 }
  - { from: capture-bottom, to: motion-bottom, transfer: 0.4 }
  - { from: motion-top, to: entropy-top, transfer: 0.2 }
  - { from: motion-bottom, to: entropy-bottom, transfer: 0.2 }
  - [entropy-top, mux]
  - [entropy-bottom, mux]
  - [audio, mux]
