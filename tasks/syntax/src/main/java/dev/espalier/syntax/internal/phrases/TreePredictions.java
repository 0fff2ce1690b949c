package dev.espalier.syntax.internal.phrases;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Prediction;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.TreeDrawing;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers that are phrase trees. */
public final class TreePredictions {
  private TreePredictions() {}

  /** An empty sentence gets an empty answer, whatever its stand-in's tree. */
  public static Prediction of(Sentence sentence, Tree tree, Map<String, Object> others) {
    Map<String, Object> fields = new LinkedHashMap<>(others);
    String brackets = sentence.words().isEmpty() ? "" : Brackets.write(sentence.words(), tree);
    fields.put("tree", brackets);
    Prediction prediction = new Prediction(brackets, fields);
    return sentence.words().isEmpty()
        ? prediction
        : prediction.drawnBy(() -> TreeDrawing.svg(sentence.words(), tree));
  }
}
