package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "quantize", description = "Stores a model's weights in 8 or 16 bits.")
public final class QuantizeCommand implements Runnable {
  @Mixin StoredModelFlags stored = new StoredModelFlags();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  String out = "";

  @Option(names = "--bits", paramLabel = "8|16", description = "For each weight (default: 8).")
  int bits = 8;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Labelled examples to score both models on.")
  @Nullable String test;

  @Option(names = "--json", description = "Prints one object.")
  boolean json;

  private final Console console;

  private record Side(long bytes, @Nullable Scores scores) {
    Map<String, Object> fields() {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("bytes", bytes);
      if (scores != null) {
        fields.putAll(Text.fields(scores));
      }
      return fields;
    }
  }

  public QuantizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Path source = CommonFlags.path(stored.file);
    Path target = CommonFlags.path(out);
    CommonFlags.requireAnother(source, target);
    if (test == null && !stored.settings.isEmpty()) {
      throw new BadInputException("--set changes only how --test is scored; give both or neither")
          .as(BadInputException.Kind.USAGE);
    }
    Source examples = test == null ? null : examples(test, target);
    Espalier espalier = stored.common.espalier();
    Side before = measure(espalier, source, examples);
    espalier.quantize(source, target, bits);
    report(before, measure(espalier, target, examples));
  }

  /** They are read twice, so standard input is kept. */
  private Source examples(String name, Path target) {
    List<String> files = CommonFlags.files(name);
    files.forEach(file -> CommonFlags.requireAnother(CommonFlags.path(file), target));
    try {
      byte[] input = files.contains("-") ? console.in().readAllBytes() : new byte[0];
      return stored.common.source(name, () -> new ByteArrayInputStream(input));
    } catch (IOException e) {
      throw new UncheckedIOException("standard input could not be read: " + e.getMessage(), e);
    }
  }

  private Side measure(Espalier espalier, Path file, @Nullable Source examples) {
    long bytes = file.toFile().length();
    if (examples == null) {
      return new Side(bytes, null);
    }
    try (Model model = espalier.load(file, stored.settings)) {
      return new Side(bytes, model.evaluate(examples));
    }
  }

  private void report(Side before, Side after) {
    double ratio = (double) after.bytes() / before.bytes();
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("bits", bits);
      fields.put("size_ratio", ratio);
      fields.put("before", before.fields());
      fields.put("after", after.fields());
      console.line(Text.json(fields));
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "before", "after", "change"));
    rows.add(
        List.of(
            "bytes",
            Long.toString(before.bytes()),
            Long.toString(after.bytes()),
            Text.format("x%.3f", ratio)));
    if (before.scores() != null && after.scores() != null) {
      Map<String, Object> later = Text.fields(after.scores());
      for (var metric : before.scores().metrics()) {
        double value = (double) later.getOrDefault(metric.name(), Double.NaN);
        rows.add(
            List.of(
                metric.name(),
                Text.number(metric.value()),
                Text.number(value),
                Text.format("%+.4f", value - metric.value())));
      }
    }
    Text.table(rows).forEach(console::line);
  }
}
