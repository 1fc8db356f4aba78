directed: true
graph: {}
links:
  - { communication_time: 1.5, source: 0, target: 1 }
  - { communication_time: 4, source: 0, target: 2 }
  - { communication_time: 0.25, source: 1, target: 3 }
multigraph: false
nodes:
  - { execution_time: 2.1, id: 0, period: 40, core: 0, Weight: 9 }
  - { execution_time: 6, id: 1, core: 1 }
  - { execution_time: 8.2, id: 2, core: 0, end_to_end_deadline: 10.3 }
  - { execution_time: 3, id: 3, core: 0, end_to_end_deadline: 20 }
