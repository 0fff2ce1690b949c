package org.example.plugin;

import dev.espalier.api.task.Task;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.toolkit.TextEmbedder;

/** A text, and its grade or NaN. */
record Essay(Sentence text, double grade) {
  /** Reads a line of words, which a tab and a grade may follow. */
  static Essay parse(Line line, TextEmbedder.Options options, Task.Purpose purpose) {
    String[] cells = line.text().split("\t", 2);
    Sentence text = options.read(cells[0], line);
    if (purpose == Task.Purpose.UNLABELLED) {
      return new Essay(text, Double.NaN);
    }
    if (cells.length < 2 || !cells[1].strip().matches("-?\\d{1,9}(\\.\\d+)?")) {
      throw line.error("there is no grade", "end the line with a tab and a number");
    }
    return new Essay(text, Double.parseDouble(cells[1]));
  }
}
