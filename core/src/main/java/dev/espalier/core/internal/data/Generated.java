package dev.espalier.core.internal.data;

import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.wiring.Assembler;
import java.io.IOException;
import java.io.InputStream;
import java.util.random.RandomGenerator;

/** Marks a source as a generator's, whose text depends on the options and seed of its user. */
public record Generated(String generator) implements Source.Opener {
  public static Source source(String generator) {
    return Source.of("generated:" + generator, new Generated(generator));
  }

  /** Runs the generator that a source stands for, if it stands for one. */
  public static Source resolve(Source source, Assembler assembler, RandomGenerator random) {
    return source.opener() instanceof Generated generated
        ? Source.ofText(
            source.name(), assembler.create(Generator.class, generated.generator).generate(random))
        : source;
  }

  @Override
  public InputStream open() throws IOException {
    throw new IOException("only a training run or a model can open generated data");
  }
}
