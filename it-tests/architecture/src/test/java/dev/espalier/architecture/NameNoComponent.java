package dev.espalier.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parser;
import dev.espalier.api.Plugin;
import dev.espalier.api.task.Task;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Neither a class's name nor any string in it names an installed model or task. */
final class NameNoComponent extends ArchCondition<JavaClass> {
  private final Pattern model =
      Pattern.compile(
          "(?i)(?<![a-z0-9])"
              + installed(Cell.class, Composer.class, Encoder.class, Parser.class)
              + "(?![a-z0-9])");

  /** Tasks have everyday names, so one counts only alone, in quotes or as a flag's value. */
  private final Pattern task =
      Pattern.compile("^%1$s$|['\"`]%1$s['\"`]|--task[ =]%1$s\\b".formatted(installed(Task.class)));

  NameNoComponent() {
    super("name no model or task");
  }

  @Override
  public void check(JavaClass type, ConditionEvents events) {
    String words = type.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", "-");
    if (model.matcher(words).find()) {
      events.add(SimpleConditionEvent.violated(type, type.getName() + " is named after a model"));
    }
    for (String text : StringConstants.of(type)) {
      if (model.matcher(text).find() || task.matcher(text).find()) {
        events.add(SimpleConditionEvent.violated(type, type.getName() + " says \"" + text + "\""));
      }
    }
  }

  /** A pattern for the name of any component of these kinds. */
  private static String installed(Class<?>... kinds) {
    return ServiceLoader.load(Plugin.class).stream()
        .flatMap(plugin -> plugin.get().components().stream())
        .filter(
            component ->
                Stream.of(kinds)
                    .anyMatch(kind -> kind.isAssignableFrom(component.implementation())))
        .map(Component::name)
        .map(Pattern::quote)
        .collect(Collectors.joining("|", "(?:", ")"));
  }
}
