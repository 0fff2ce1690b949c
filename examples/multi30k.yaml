# English captions to German. The parser is a model from snli-brackets.yaml: --set parser=FILE.
task: translate
model: syntax-nmt
train: ${data}/multi30k/train.lc.norm.tok.en.gz,${data}/multi30k/train.lc.norm.tok.de.gz
dev: ${data}/multi30k/val.lc.norm.tok.en.gz,${data}/multi30k/val.lc.norm.tok.de.gz
test: ${data}/multi30k/test_2016_flickr.lc.norm.tok.en.gz,${data}/multi30k/test_2016_flickr.lc.norm.tok.de.gz
epochs: 2
set:
  target-min-count: 3
  syntax-nmt:coverage-width: 16
