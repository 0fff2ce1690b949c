# The Graph-to-Graph Transformer on classical Latin, where two trees in five have crossing arcs.
# The treebank has no dev set, so a tenth of its training sentences is held out.
task: parse
model: g2g
train: ${data}/ud-latin-perseus/la_perseus-ud-train.conllu.gz
test: ${data}/ud-latin-perseus/la_perseus-ud-test.conllu.gz
epochs: 25
set:
  tag-width: 64
  word-dropout: 0.3
  dropout: 0.2
  history: false
