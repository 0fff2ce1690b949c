package dev.espalier.syntax;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import java.util.List;
import java.util.stream.Stream;

/** Small treebanks for tests. */
public final class Treebanks {
  private Treebanks() {}

  /** A sentence in CoNLL-U, from words given as "form upos head relation [features]". */
  public static String conllu(String... words) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      String[] c = (words[i] + " _").split(" ", -1);
      text.append(
          String.join("\t", "" + (i + 1), c[0], "_", c[1], "_", c[4], c[2], c[3], "_", "_\n"));
    }
    return text + "\n";
  }

  public static List<ConllSentence> read(Source source) {
    try (Stream<ConllSentence> sentences = ConllReader.read(source, Task.Purpose.LABELLED)) {
      return sentences.toList();
    }
  }

  public static ConllSentence sentence(String... words) {
    return read(Source.ofText("sample", conllu(words))).get(0);
  }
}
