package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Prediction;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.TreeDrawing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Shows the phrases that lie behind an answer. */
final class TreeAnswers {
  private TreeAnswers() {}

  /** Adds a drawing, and the trees as brackets too if the model found them itself. */
  static Prediction add(Prediction answer, Document document, List<Tree> trees, boolean induced) {
    List<Sentence> texts = document.texts();
    if (texts.stream().anyMatch(text -> text.words().isEmpty())
        || trees.stream().anyMatch(tree -> tree.root() < tree.words() && tree.words() > 1)) {
      return answer;
    }
    Map<String, Object> fields = new LinkedHashMap<>(answer.fields());
    if (induced) {
      List<String> written =
          IntStream.range(0, trees.size())
              .mapToObj(i -> Brackets.write(texts.get(i).words(), trees.get(i)))
              .toList();
      fields.put(
          written.size() > 1 ? "trees" : "tree", written.size() > 1 ? written : written.get(0));
    }
    return new Prediction(answer.text(), fields)
        .drawnBy(() -> TreeDrawing.svg(document.words().toList(), below(answer.text(), trees)));
  }

  private static Tree below(String label, List<Tree> trees) {
    Tree.Builder whole = new Tree.Builder();
    for (Tree tree : trees) {
      for (int node : tree.bottomUp()) {
        if (node < tree.words()) {
          whole.shift(tree.labels().get(node));
        } else {
          whole.reduce(tree.childCount(node), tree.labels().get(node));
        }
      }
    }
    return whole.reduce(trees.size(), label).build();
  }
}
