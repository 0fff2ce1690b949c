package dev.espalier.cli.internal.commands;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.ModelInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Shows a model's provenance, or a component's options.")
public final class InfoCommand implements Runnable {
  @Parameters(paramLabel = "MODEL|NAME", description = "A model file, a component, train or stack.")
  String subject = "";

  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public InfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Path file = CommonFlags.path(subject);
    if (Files.isRegularFile(file) || !subject.matches("[\\w-]+")) {
      show(ModelInfo.read(file));
    } else {
      show(common.espalier().describe(subject));
    }
  }

  private void show(ModelInfo info) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("task", info.task()));
    rows.add(List.of("model", info.model()));
    rows.add(List.of("parameters", String.valueOf(info.parameters())));
    Map<String, String> provenance = new LinkedHashMap<>(info.provenance());
    rows.add(
        List.of(
            "storage", Objects.requireNonNullElse(provenance.remove("storage"), "not quantized")));
    rows.add(List.of("seed", String.valueOf(info.seed())));
    info.scores().forEach((name, scores) -> rows.add(List.of(name, Text.scores(scores))));
    provenance.forEach((name, fact) -> rows.add(List.of(name, fact)));
    Text.table(rows).forEach(console::line);
    List<List<String>> options = new ArrayList<>();
    info.options()
        .forEach(
            (owner, values) ->
                values.forEach((name, value) -> options.add(List.of(owner + "." + name, value))));
    section("Options", options);
  }

  private void show(ComponentInfo component) {
    console.line(
        component.name()
            + " ("
            + String.join(", ", component.kinds())
            + "): "
            + component.description());
    section(
        "Options",
        component.options().stream()
            .map(
                option ->
                    List.of(
                        component.name() + "." + option.name() + "=" + option.byDefault(),
                        option.help() + " (" + option.accepts() + ")"))
            .toList());
    section(
        "Other defaults",
        component.defaults().entrySet().stream()
            .map(entry -> List.of(entry.getKey() + "=" + entry.getValue()))
            .toList());
    section(
        "Facts",
        component.facts().entrySet().stream()
            .map(entry -> List.of(entry.getKey(), entry.getValue()))
            .toList());
  }

  private void section(String title, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      console.line("\n" + title + ":");
      Text.table(rows).forEach(line -> console.line("  " + line));
    }
  }
}
