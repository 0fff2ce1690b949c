# A dependency parser of English web text, from gold tokens, tags and features.
task: parse
model: easy-first
train: ${data}/ud-english-ewt/en_ewt-ud-train.conllu.gz
dev: ${data}/ud-english-ewt/en_ewt-ud-dev.conllu.gz
test: ${data}/ud-english-ewt/en_ewt-ud-test.conllu.gz
set:
  xpos: true
  tag-width: 48
  train.batch: 32
