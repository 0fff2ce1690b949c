package dev.espalier.cuda;

import dev.espalier.api.task.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random trees over a few words, as a file for each task. The first word decides the label. */
final class Corpus {
  private static final int WORDS = 6;

  private final RandomGenerator random = new SplittableRandom(1);
  private final List<List<String>> sentences = new ArrayList<>();

  Corpus(int count, int longest) {
    for (int i = 0; i < count; i++) {
      sentences.add(Stream.generate(this::word).limit(2 + i % (longest - 1)).toList());
    }
  }

  Source of(String task) {
    return switch (task) {
      case "classify" ->
          file("a.csv", "text,label\n", words -> brackets(words) + "," + label(words));
      case "multi-label" ->
          file(
              "a.csv",
              "text,labels\n",
              words -> brackets(words) + "," + label(words) + ";" + words.get(1));
      case "pair" ->
          file(
              "a.csv",
              "premise,hypothesis,label\n",
              words -> brackets(words) + "," + brackets(words.subList(0, 2)) + "," + label(words));
      case "language-model" -> file("a.txt", "", words -> String.join(" ", words));
      case "tag", "parse", "annotate" -> file("a.conllu", "", Corpus::dependencies);
      case "tree-label", "bracket" -> file("a.trees", "", this::phrases);
      case "translate" ->
          file(
              "a.tsv",
              "source\ttarget\n",
              words -> brackets(words) + "\t" + words.get(1) + " " + words.get(0));
      case "regress", "forecast", "anomaly" ->
          file("a.csv", "x,y\n", words -> random.nextInt(9) + "," + words.size());
      default -> throw new IllegalArgumentException("there is no data for the task " + task);
    };
  }

  private Source file(String name, String header, Function<List<String>, String> example) {
    return Source.ofText(
        name, sentences.stream().map(example).collect(Collectors.joining("\n", header, "\n")));
  }

  private String word() {
    return "w" + random.nextInt(WORDS);
  }

  private static String label(List<String> words) {
    return words.get(0).hashCode() % 2 == 0 ? "even" : "odd";
  }

  private String brackets(List<String> words) {
    return words.size() == 1 ? words.get(0) : "( " + halves(words, this::brackets) + " )";
  }

  private String phrases(List<String> words) {
    return "("
        + label(words)
        + " "
        + (words.size() == 1 ? words.get(0) : halves(words, this::phrases))
        + ")";
  }

  private String halves(List<String> words, Function<List<String>, String> half) {
    int split = random.nextInt(1, words.size());
    return half.apply(words.subList(0, split))
        + " "
        + half.apply(words.subList(split, words.size()));
  }

  /** The second word is the root, and each later one hangs from the one before. */
  private static String dependencies(List<String> words) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < words.size(); i++) {
      String tag = label(words.subList(i, i + 1));
      int head = i == 0 ? 2 : i == 1 ? 0 : i;
      lines.append(
          "%d\t%s\t_\t%s\t_\t_\t%d\t%s\t_\t_\n"
              .formatted(i + 1, words.get(i), tag, head, head == 0 ? "root" : tag));
    }
    return lines.toString();
  }
}
