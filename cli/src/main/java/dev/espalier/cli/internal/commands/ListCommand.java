package dev.espalier.cli.internal.commands;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "list", description = "Lists the tasks, models and other components.")
public final class ListCommand implements Runnable {
  @Option(names = "--json", description = "Prints an array of objects.")
  boolean json;

  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Espalier espalier = common.espalier();
    Map<String, String> unusable = espalier.unusableRuntimes();
    List<ComponentInfo> components =
        espalier.components().stream()
            .sorted(Comparator.comparing(component -> component.kinds().get(0)))
            .toList();
    if (json) {
      console.line(
          Text.json(
              components.stream().map(each -> fields(each, unusable.get(each.name()))).toList()));
    } else {
      Text.table(components.stream().map(each -> row(each, unusable.get(each.name()))).toList())
          .forEach(console::line);
    }
  }

  private static List<String> row(ComponentInfo component, @Nullable String obstacle) {
    String description =
        component.description() + (obstacle == null ? "" : " Not usable here: " + obstacle);
    return List.of(component.name(), String.join(", ", component.kinds()), description);
  }

  private static Map<String, Object> fields(ComponentInfo component, @Nullable String obstacle) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", component.name());
    fields.put("kind", component.kinds().get(0));
    fields.put("kinds", component.kinds());
    fields.put("description", component.description());
    if (obstacle != null) {
      fields.put("unusable", obstacle);
    }
    return fields;
  }
}
