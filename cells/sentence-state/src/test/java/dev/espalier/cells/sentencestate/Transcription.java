package dev.espalier.cells.sentencestate;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Equations 2 and 3 on one sentence, by plain loops. */
final class Transcription {
  @SuppressWarnings("ArrayRecordComponent") // Nodes are never compared.
  private record Node(double[] h, double[] c) {}

  private final Harness<?> weights;
  private final SentenceStateLstm.Options options;
  private final int width;
  private final List<double[]> x = new ArrayList<>();
  private List<Node> words;
  private List<Node> sentences;

  Transcription(Harness<?> weights, SentenceStateLstm.Options options, double[][] inputs) {
    this.weights = weights;
    this.options = options;
    x.add(weights.matrix("markers")[0]);
    x.addAll(Arrays.asList(inputs));
    x.add(weights.matrix("markers")[1]);
    width = weights.vector("initial").length;
    Node initial = new Node(weights.vector("initial"), new double[width]);
    words = Collections.nCopies(x.size(), initial);
    sentences = Collections.nCopies(options.sentenceNodes(), initial);
  }

  double[] wordsAndSummary() {
    for (int t = 0; t < options.steps(); t++) {
      List<Node> next = IntStream.range(0, x.size()).mapToObj(this::word).toList();
      sentences = IntStream.range(0, sentences.size()).mapToObj(this::sentence).toList();
      words = next;
    }
    List<Node> real = words.subList(1, x.size() - 1);
    return concat(joined(real), sentences.isEmpty() ? mean(real) : sentences.get(0).h());
  }

  private Node word(int i) {
    List<Node> read = new ArrayList<>();
    for (int j = i - options.neighbours(); j <= i + options.neighbours(); j++) {
      boolean inside = j >= 0 && j < x.size();
      read.add(inside ? words.get(j) : new Node(new double[width], new double[width]));
    }
    double[] all =
        add(weights.linear("word.window", joined(read)), weights.linear("word.input", x.get(i)));
    if (!sentences.isEmpty()) {
      all = add(all, weights.linear("word.sentence", joined(sentences)));
    }
    read.addAll(sentences);
    List<double[]> gates = new ArrayList<>();
    List<double[]> cells = new ArrayList<>();
    for (Node node : read) {
      gates.add(sigmoid(block(all, gates.size())));
      cells.add(node.c());
    }
    gates.add(sigmoid(block(all, read.size())));
    cells.add(tanh(block(all, read.size() + 1)));
    return mix(gates, cells, sigmoid(block(all, read.size() + 2)));
  }

  private Node sentence(int k) {
    String path = "sentence." + k;
    double[] g = joined(sentences);
    double[] context = concat(g, mean(words));
    List<double[]> gates = new ArrayList<>();
    List<double[]> cells = new ArrayList<>();
    for (Node word : words) {
      double[] fromWord = weights.linear(path + ".word.word", word.h());
      gates.add(sigmoid(add(weights.linear(path + ".word.sentence", g), fromWord)));
      cells.add(word.c());
    }
    gates.add(sigmoid(weights.linear(path + ".own", context)));
    cells.add(sentences.get(k).c());
    return mix(gates, cells, sigmoid(weights.linear(path + ".output", context)));
  }

  private Node mix(List<double[]> gates, List<double[]> cells, double[] output) {
    double[] c = new double[width];
    Arrays.setAll(c, unit -> Plain.dot(Plain.softmax(column(gates, unit)), column(cells, unit)));
    return new Node(multiply(output, tanh(c)), c);
  }

  private double[] block(double[] all, int index) {
    return Arrays.copyOfRange(all, index * width, (index + 1) * width);
  }

  private double[] mean(List<Node> nodes) {
    return scale(1.0 / nodes.size(), add(new double[width], outputs(nodes)));
  }

  private static double[] column(List<double[]> rows, int unit) {
    return rows.stream().mapToDouble(row -> row[unit]).toArray();
  }

  private static double[] joined(List<Node> nodes) {
    return concat(outputs(nodes));
  }

  private static double[][] outputs(List<Node> nodes) {
    return nodes.stream().map(Node::h).toArray(double[][]::new);
  }
}
