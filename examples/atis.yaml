# The Graph-to-Graph Transformer on English flight queries, with its defaults.
task: parse
model: g2g
train: ${data}/ud-english-atis/en_atis-ud-train.conllu.gz
dev: ${data}/ud-english-atis/en_atis-ud-dev.conllu.gz
test: ${data}/ud-english-atis/en_atis-ud-test.conllu.gz
