package dev.espalier.matrix.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import dev.espalier.api.Encoder;
import dev.espalier.api.Shape;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.trace.Tracer;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Discovery;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Model files hold these sums. If one changes, through a layer or a function that its cell uses,
 * users' files draw false warnings: keep the equations, or raise the version in {@code
 * Fingerprint}.
 */
class StoredFingerprintsTest {
  @ParameterizedTest
  @CsvSource({
    "lstm,1:9b21d78091ac296b",
    "gru,1:406ee2dd68d570c6",
    "sru,1:53eb9c73e289a638",
    "lrn,1:9bdd7236dd14f8d4",
    "mi-lstm,1:27f1fe27eb18e55b",
    "mlstm,1:bf67213d480fcdf6",
    "tree-lstm,1:61808c30f95dc284",
    "gated-cell,1:9635fe41250677c5",
    "trellis,1:6a8b5bd8107f04b3"
  })
  void staysAsFilesHoldIt(String name, String fingerprint) {
    Assembler assembler =
        new Installation(
                new Discovery().search(getClass().getClassLoader()).catalog(),
                Guice.createInjector(),
                new Threads(1),
                null)
            .assembler(List.of());
    assembler
        .components(name, new Tracer().parameters())
        .create(Encoder.class, name, "", new Shape(6, 8));
    assertThat(assembler.fingerprint(name)).contains(fingerprint);
  }
}
