graph [
  directed 1
  name "pipe"
  deadline 20
  T -1
  node [
    id 0
    label "grab"
    wcet 4
    processor "cpu"
  ]
  node [
    id 1
    label "d&#233; &#38; <t>"
    wcet 2.5E-05
    processor "gpu"
    pos 3
  ]
  edge [
    source 0
    target 1
    transfer 1.5
  ]
]
