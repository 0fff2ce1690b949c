package dev.espalier.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Training;
import java.io.ByteArrayInputStream;

/** A small, clean file in each format of examples, with a task and a model for it. */
enum Sample {
  CSV(
      "classify",
      "gru",
      "a.csv",
      """
      id,text,label
      1,"a ""fine"", old café",süß
      2,"dull
      plot",bad
      3,fine plot,süß
      """),
  JSON_LINES(
      "classify",
      "gru",
      "a.jsonl",
      """
      {"text": "a café", "label": "süß", "more": [1, {}]}
      {"text": "dull plot", "label": "bad"}
      """),
  FASTTEXT(
      "classify",
      "gru",
      "a.txt",
      """
      __label__süß a café
      __label__bad dull plot
      """),
  LABEL_FIRST(
      "classify",
      "gru",
      "a.txt",
      """
      1 ( a ( fine café ) )
      0 ( dull plot )
      """),
  LABEL_LISTS(
      "multi-label",
      "gru",
      "a.tsv",
      """
      text\ttags
      a café\tsüß, warm
      dull plot\t
      fine plot\t['süß']
      """),
  LABEL_COLUMNS(
      "multi-label",
      "gru",
      "a.csv",
      """
      id,text,süß,warm
      1,a café,1,1
      2,dull plot,0,0
      """),
  PAIRS(
      "pair",
      "gru",
      "a.tsv",
      """
      premise\thypothesis\tlabel
      a café\ta place\tyes
      a dog\ta café\tno
      """),
  TEXT(
      "language-model",
      "gru",
      "a.txt",
      """
      a café is near

      the café is far
      """),
  COLUMNS(
      "tag",
      "gru",
      "a.conll",
      """
      -DOCSTART- X O

      Zoë NN B-PER
      sings VB O

      in IN O
      New NN B-LOC
      York NN I-LOC
      """),
  CONLLU(
      "parse",
      "easy-first",
      "a.conllu",
      """
      # text = zum café
      1-2\tzum\t_\t_\t_\t_\t_\t_\t_\t_
      1\tzu\t_\tADP\t_\t_\t3\tcase\t_\t_
      2\tdem\t_\tDET\t_\t_\t3\tdet\t_\t_
      3\tcafé\t_\tNOUN\t_\t_\t0\troot\t_\t_

      1\tdem\t_\tDET\t_\t_\t2\tdet\t_\t_
      2\tHaus\t_\tNOUN\t_\t_\t0\troot\t_\t_
      """),
  SURFACE_TOKENS(
      "annotate",
      "gru",
      "a.conllu",
      """
      # newpar
      # text = zum café.
      1-2\tzum\t_\t_\t_\t_\t_\t_\t_\t_
      1\tzu\tzu\tADP\t_\t_\t3\tcase\t_\t_
      2\tdem\tder\tDET\t_\tCase=Dat\t3\tdet\t_\t_
      3\tcafé\tcafé\tNOUN\t_\t_\t0\troot\t_\tSpaceAfter=No
      4\t.\t.\tPUNCT\t_\t_\t3\tpunct\t_\t_

      1\tHaus\tHaus\tNOUN\t_\t_\t0\troot\t_\t_
      """),
  TREES(
      "tree-label",
      "tree-lstm",
      "a.txt",
      """
      (3 (2 a) (4 (3 fine) (2 café)))
      (1 (1 dull) (2 plot))
      """),
  TREEBANK(
      "bracket",
      "spinn",
      "a.mrg",
      """
      ( (S (NP (DT a) (NN café))
        (VP (VB opens) (-NONE- *T*-1)) (. .)) )
      ( (S (NP (NN it)) (VP (VB is) (JJ open))) )
      """),
  PARALLEL(
      "translate",
      "gru",
      "a.tsv",
      """
      source\ttarget
      a café\tein Café
      a house\tein Haus
      """),
  PANEL(
      "forecast",
      "gru",
      "a.csv",
      """
      id,date,größe
      a,2024-01-01,1.5
      a,2024-01-02,2.5
      a,2024-01-03,4
      a,2024-01-05,0.5
      b,2024-01-01,7
      b,2024-01-02,9
      b,2024-01-03,8
      """),
  SERIES(
      "regress",
      "gru",
      "a.csv",
      """
      date;größe;level
      2024-01-01;1,5;3
      2024-01-02;2,5;1
      2024-01-03;;4
      2024-01-04;0,5;2
      """),
  ARFF(
      "regress",
      "gru",
      "a.arff",
      """
      % café
      @relation r
      @attribute 'größe' numeric
      @attribute y real
      @data
      1,2
      ?,3
      4,1e1
      """),
  SEQUENCES(
      "anomaly",
      "svdd",
      "a.csv",
      """
      id,time,größe,label
      é,1,0.5,0
      é,2,0.7,0
      b,1,9,1
      b,2,3,1
      c,1,0.4,0
      """);

  final String task;
  final String model;
  final String file;
  final String text;

  Sample(String task, String model, String file, String text) {
    this.task = task;
    this.model = model;
    this.file = file;
    this.text = text;
  }

  byte[] bytes() {
    return text.getBytes(UTF_8);
  }

  Source source(byte[] bytes) {
    return Source.of(file, () -> new ByteArrayInputStream(bytes));
  }

  Training training(Espalier espalier, byte[] bytes) {
    return espalier
        .train(task, model)
        .on(source(bytes))
        .set("hidden", 4)
        .set("epochs", 1)
        .set("dev-share", 0);
  }
}
