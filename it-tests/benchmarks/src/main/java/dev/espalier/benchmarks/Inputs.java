package dev.espalier.benchmarks;

import dev.espalier.api.Encoder;
import dev.espalier.api.Forest;
import dev.espalier.api.Packing;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shape of a batch.
 *
 * @param trees one for each sequence, or none
 */
record Inputs(Packing packing, List<Tree> trees, boolean training) {
  private static final int STEPS = 64;
  private static final int TREES = 25;

  static Inputs sequences(int count, boolean training) {
    return new Inputs(
        Packing.of(IntStream.generate(() -> STEPS).limit(count).toArray()), List.of(), training);
  }

  /** The first training trees of the Stanford Sentiment Treebank. */
  static Inputs sentimentTrees() {
    try (Stream<Sentence> sentences =
        Lines.read(Source.of(sentimentFile().orElseThrow()), Brackets::read)) {
      List<Tree> trees =
          sentences.limit(TREES).map(each -> each.tree(Encoder.Structure.BINARY)).toList();
      return new Inputs(new Forest(trees).words(), trees, true);
    }
  }

  static Optional<Path> sentimentFile() {
    return Optional.ofNullable(System.getenv("ESPALIER_SHARED"))
        .map(folder -> Path.of(folder, "data/sst/train.txt.gz"));
  }
}
