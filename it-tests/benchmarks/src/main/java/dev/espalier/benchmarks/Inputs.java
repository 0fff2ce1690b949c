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
record Inputs(Packing packing, List<Tree> trees) {
  static Inputs sequences(int count, int steps) {
    return new Inputs(
        Packing.of(IntStream.generate(() -> steps).limit(count).toArray()), List.of());
  }

  /** The first training trees of the Stanford Sentiment Treebank. */
  static Inputs sentimentTrees(int count) {
    Path file = data().orElseThrow().resolve("sst/train.txt.gz");
    try (Stream<Sentence> sentences = Lines.read(Source.of(file), Brackets::read)) {
      List<Tree> trees =
          sentences.limit(count).map(each -> each.tree(Encoder.Structure.BINARY)).toList();
      return new Inputs(new Forest(trees).words(), trees);
    }
  }

  /** The folder of the public data. */
  static Optional<Path> data() {
    return Optional.ofNullable(System.getenv("ESPALIER_SHARED"))
        .map(folder -> Path.of(folder, "data"));
  }

  int longest() {
    return IntStream.range(0, packing.sequences()).map(packing::length).max().orElseThrow();
  }
}
