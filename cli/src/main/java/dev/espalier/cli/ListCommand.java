package dev.espalier.cli;

import dev.espalier.core.ComponentInfo;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "list", description = "Lists the tasks, models and other components.")
final class ListCommand implements Runnable {
  @Option(names = "--json", description = "Prints an array of objects.")
  boolean json;

  @Mixin Common common = new Common();

  private final Console console;

  ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    List<ComponentInfo> components =
        common.espalier().components().stream()
            .sorted(Comparator.comparing(component -> component.kinds().get(0)))
            .toList();
    if (json) {
      console.line(Text.json(components.stream().map(ListCommand::fields).toList()));
    } else {
      Text.table(components.stream().map(ListCommand::row).toList()).forEach(console::line);
    }
  }

  private static List<String> row(ComponentInfo component) {
    return List.of(component.name(), String.join(", ", component.kinds()), component.description());
  }

  private static Map<String, Object> fields(ComponentInfo component) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", component.name());
    fields.put("kind", component.kinds().get(0));
    fields.put("kinds", component.kinds());
    fields.put("description", component.description());
    return fields;
  }
}
