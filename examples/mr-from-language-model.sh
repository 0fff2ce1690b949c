#!/usr/bin/env bash
# Trains a classifier on 500 MR sentences, from nothing and from a language model of MR's text.
# Usage: mr-from-language-model.sh DATA WORK, where DATA/mr holds rt-polarity.all.gz.
set -euo pipefail
data=$1
work=$2
espalier=${ESPALIER:-$(dirname "$0")/../espalier}
mkdir -p "$work"

# Of every 20 sentences of a class, one is labelled, two are for development and four for the test.
# The language model reads the others and the labelled ones, without their labels,
# and scattered so that their order does not give those away.
gzip -dc "$data/mr/rt-polarity.all.gz" | iconv -f ISO-8859-1 -t UTF-8 | awk -v work="$work" '
  BEGIN { split("train dev test", sets); for (s in sets) print "label\ttext" > (work "/" sets[s] ".tsv") }
  {
    n = ++seen[$1]; place = n % 20; text = substr($0, 3)
    set = place == 0 && n <= 5000 ? "train" : place == 1 || place == 2 ? "dev" : place >= 3 && place <= 6 ? "test" : ""
    if (set != "") print $1 "\t" text > (work "/" set ".tsv")
    if (set == "dev" || set == "test") held[text]; else texts[NR * 7919 % 10663] = text
  }
  END { for (i = 0; i < 10663; i++) if (i in texts && !(texts[i] in held)) print texts[i] > (work "/text.txt") }'

# Takes a cell, and further flags.
language_model() {
  "$espalier" train --task language-model --train "$work/text.txt" --out "$work/$1.safetensors" --threads 1 \
    --set embedding=128 --set hidden=128 --set min-count=3 --set train.dev-share=0.03 --set train.rate=0.01 \
    --set input-dropout=0.4 --set output-dropout=0.4 --set optimizer=adamw --model "$@"
}

# Prints the test accuracy of three seeds, and their mean.
classify() {
  for seed in 1 2 3; do
    "$espalier" train --task classify --train "$work/train.tsv" --dev "$work/dev.tsv" --test "$work/test.tsv" --threads 1 \
      --seed $seed "$@" 2>>"$work/log"
  done | awk -v run="$*" '$1 == "test" { sum += $3; all = all " " $3 } END { printf "%.4f (%s )  %s\n", sum / 3, all, run }'
}

# Takes a cell, and the classifier's flags.
compare() {
  classify --model "$@"
  classify --from "$work/$1.safetensors" "${@:2}"
}

language_model lstm --epochs 16 --set weight-decay=0.2
compare lstm --epochs 20 --set pooling=mean --set input-dropout=0.5 --set word-dropout=0.25 --set train.rate=0.005
compare lstm
language_model lrn --epochs 12 --set weight-decay=0.5
compare lrn --set pooling=mean --set train.rate=0.005
compare lrn
