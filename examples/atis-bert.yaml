# The Graph-to-Graph Transformer on English flight queries, from the first two layers of MiniLM.
task: parse
model: g2g
train: ${data}/ud-english-atis/en_atis-ud-train.conllu.gz
dev: ${data}/ud-english-atis/en_atis-ud-dev.conllu.gz
test: ${data}/ud-english-atis/en_atis-ud-test.conllu.gz
epochs: 3
set:
  bert: ${data}/minilm-l6
