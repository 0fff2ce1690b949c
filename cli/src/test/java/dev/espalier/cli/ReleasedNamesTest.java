package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The names that scripts and recipes rely on, which japicmp cannot see. */
class ReleasedNamesTest {
  private static final String CHOICES = "one of ";

  @Test
  void noReleasedNameIsGone() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (CommandSpec command : commands()) {
      names.add("command " + command.name());
      flags(command).forEach(flag -> names.add("flag " + command.name() + " " + flag));
    }
    Espalier espalier = Espalier.create();
    Stream.concat(
            Stream.of("train", "teacher", "stack").map(espalier::describe),
            espalier.components().stream())
        .forEach(component -> addNames(component, names));
    Files.write(Path.of("target/released-names.txt"), names);

    List<String> released = Files.readAllLines(Path.of("src/test/resources/released-names.txt"));
    assertThat(released)
        .isNotEmpty()
        .filteredOn(name -> !names.contains(name))
        .as("gone")
        .isEmpty();
  }

  @Test
  void theManualHasEveryCommandAndFlag() throws IOException {
    String page = Files.readString(Path.of("../docs/command-line.md"));

    for (CommandSpec command : commands()) {
      assertThat(page).contains("| `" + command.name() + " ");
      flags(command).forEach(flag -> assertThat(page).containsPattern(flag + "[ `\\]]"));
    }
  }

  private static List<CommandSpec> commands() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console = Console.of(InputStream.nullInputStream(), nowhere, nowhere, false);
    return Main.commands(console).stream().map(CommandSpec::forAnnotatedObject).toList();
  }

  private static Stream<String> flags(CommandSpec command) {
    return command.options().stream().map(OptionSpec::names).flatMap(Stream::of);
  }

  private static void addNames(ComponentInfo component, SortedSet<String> names) {
    component.kinds().forEach(kind -> names.add("component " + component.name() + " " + kind));
    for (ComponentInfo.Setting option : component.options()) {
      String key = "option " + component.name() + "." + option.name();
      if (option.accepts().startsWith(CHOICES)) {
        Stream.of(option.accepts().substring(CHOICES.length()).split(", ", -1))
            .forEach(choice -> names.add(key + "=" + choice));
      } else {
        names.add(key);
      }
    }
  }
}
