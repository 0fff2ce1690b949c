package dev.espalier.parsers.g2g.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.parsers.g2g.internal.input.Graphs;
import dev.espalier.parsers.g2g.internal.input.Token;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.SharedData;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BertTest {
  private static final WeightFiles FILES = file -> Safetensors.read(file).arrays();

  @TempDir Path folder;

  /** The parser's encoder, without the vectors that it adds to those of the pieces. */
  private record PieceEncoder(Tensor pieces, GraphTransformer transformer) {
    static PieceEncoder of(Parameters parameters, Map<String, String> settings) {
      Options options = new Settings(List.of(settings)).resolve("g2g", Options.class);
      Initialisation init = Initialisation.of(parameters, FILES, 0, options);
      int rows = init.checkpoint().orElseThrow().vocabularySize();
      return new PieceEncoder(
          init.pretrained().create("pieces", rows, init.config().width(), init.vectors()),
          new GraphTransformer(parameters, init, 1, options));
    }

    double[] encode(double[] ids) {
      List<Token> tokens =
          Arrays.stream(ids)
              .mapToObj(id -> Token.unattached((int) id, Token.Segment.STACK))
              .toList();
      int[] all = IntStream.range(0, tokens.size()).toArray();
      return transformer.encode(pieces, new Graphs(List.of(tokens)), all).values();
    }
  }

  @ParameterizedTest(name = "graph input {0}")
  @ValueSource(strings = {"false", "true"})
  void reproducesMiniLm(String graph) {
    Safetensors reference =
        Safetensors.read(SharedData.path("reference/minilm-l6.case.safetensors"));
    double[] ids = reference.get("input_ids").values();
    Map<String, String> settings =
        Map.of("bert", SharedData.path("data/minilm-l6").toString(), "depth", "6", "graph", graph);
    try (Harness<PieceEncoder> harness = Harness.simd(p -> PieceEncoder.of(p, settings))) {
      Plain.assertClose(
          "the last hidden state",
          harness.infer((encoder, scope) -> encoder.encode(ids)),
          reference.get("last_hidden_state").values(),
          5e-5);
    }
  }

  @Test
  void aStoredModelLoadsWithoutTheCheckpoint() throws IOException {
    Path checkpoint = Files.createDirectory(folder.resolve("checkpoint"));
    TinyBert bert = new TinyBert();
    Source treebank =
        Source.ofText(
            "crossing.conllu",
            """
            1\tab\t_\tX\t_\t_\t3\tone\t_\t_
            2\tc\t_\tX\t_\t_\t4\ttwo\t_\t_
            3\tba\t_\tX\t_\t_\t0\troot\t_\t_
            4\tcab\t_\tX\t_\t_\t3\tthree\t_\t_
            """);
    Path out = folder.resolve("parser.safetensors");
    Espalier espalier = Espalier.builder().threads(1).build();
    espalier
        .train("parse", "g2g")
        .on(treebank)
        .dev(treebank)
        .set("bert", bert.writeTo(checkpoint))
        .set("bert-rate", 0)
        .set("train.epochs", 120)
        .set("train.warmup", 0)
        .set("train.rate", 0.02)
        .saveTo(out)
        .run()
        .close();
    Files.move(checkpoint, folder.resolve("gone"));

    try (Model model = espalier.load(out)) {
      assertThat(model.evaluate(treebank).get("las")).isEqualTo(1);
    }
    assertThat(Safetensors.read(out).get("parser.layer.1.query.bias").values())
        .isEqualTo(bert.arrays.get("encoder.layer.1.attention.self.query.bias").values());
  }
}
