package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A YAML file of values for the flags of {@code train} or {@code compare}, each of which a flag
 * overrides.
 */
final class Recipe {
  static final String EPOCHS = "train.epochs";
  private static final List<String> LISTS = List.of("models", "train", "dev", "test", "unlabelled");
  private static final List<String> KEYS =
      List.of(
          "task",
          "model",
          "models",
          "parameters",
          "from",
          "train",
          "dev",
          "test",
          "teacher",
          "unlabelled",
          "out",
          "report",
          "epochs",
          "seed",
          "data-seed",
          "seeds",
          "folds",
          "format",
          "encoding",
          "set");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

  private final String file;
  private final Map<String, String> given;
  private final Map<String, List<ScalarNode>> flags = new HashMap<>();
  private final Map<String, ScalarNode> options = new LinkedHashMap<>();

  private Recipe(String file, Map<String, String> given) {
    this.file = file;
    this.given = given;
  }

  static Recipe none(Map<String, String> given) {
    return new Recipe("", given);
  }

  /** Reads a recipe, given the settings of the command line. */
  static Recipe read(Path file, Map<String, String> given) {
    Recipe recipe = new Recipe(file.toString(), given);
    try (InputStream in = Files.newInputStream(file)) {
      new Compose(LoadSettings.builder().build())
          .composeInputStream(in)
          .ifPresent(root -> recipe.entries(root).forEach(recipe::add));
    } catch (NoSuchFileException e) {
      throw BadInputException.in(file.toString(), "no such recipe", "check the path")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    } catch (MarkedYamlEngineException e) {
      throw BadInputException.at(
              file.toString(), line(e.getProblemMark()), e.getProblem(), "mend the YAML")
          .as(BadInputException.Kind.USAGE);
    } catch (IOException | YamlEngineException e) {
      throw BadInputException.in(
              file.toString(),
              "not a readable recipe (" + e.getMessage() + ")",
              "data goes after --train")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
    return recipe;
  }

  Optional<String> value(String key, @Nullable String flag) {
    return values(key, Stream.ofNullable(flag).toList()).stream().findFirst();
  }

  List<String> values(String key, List<String> flag) {
    return flag.isEmpty()
        ? flags.getOrDefault(key, List.of()).stream().map(this::expand).toList()
        : flag;
  }

  /** The models to compare, which may be listed or joined by commas. */
  List<String> models(List<String> flag) {
    return values("models", flag).stream()
        .flatMap(names -> Stream.of(names.split(",")))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The recipe's options under the command line's, without those that only fill in a variable. */
  Map<String, String> settings(Predicate<String> isOption) {
    Map<String, String> settings = new LinkedHashMap<>();
    options.forEach(
        (key, value) -> {
          if (!overridden(key)) {
            settings.put(key, expand(value));
          }
        });
    settings.putAll(given);
    Stream.concat(flags.values().stream().flatMap(List::stream), options.values().stream())
        .flatMap(value -> VARIABLE.matcher(value.getValue()).results())
        .map(variable -> variable.group(1))
        .filter(name -> !(options.containsKey(name) && isOption.test(name)))
        .forEach(settings::remove);
    return settings;
  }

  /** The command line overrides a key with itself, or with any shorter form of it. */
  private boolean overridden(String key) {
    return IntStream.of(-1, key.indexOf(':'), key.indexOf('.'))
        .anyMatch(end -> given.containsKey(key.substring(end + 1)));
  }

  private void add(String key, NodeTuple entry) {
    Node value = entry.getValueNode();
    if (!KEYS.contains(key)) {
      throw fault(
          entry.getKeyNode(),
          "a recipe has no key '" + key + "'",
          "options go under 'set', and the keys are " + String.join(", ", KEYS));
    } else if (key.equals("set")) {
      entries(value).forEach((name, option) -> addOptions(name, option.getValueNode()));
    } else if (key.equals("epochs")) {
      addOption(EPOCHS, value);
    } else if (LISTS.contains(key) && value instanceof SequenceNode list) {
      flags.put(key, list.getValue().stream().map(item -> scalar(key, item)).toList());
    } else {
      flags.put(key, List.of(scalar(key, value)));
    }
  }

  private void addOptions(String name, Node value) {
    if (value instanceof MappingNode) {
      entries(value)
          .forEach((option, entry) -> addOption(name + "." + option, entry.getValueNode()));
    } else {
      addOption(name, value);
    }
  }

  private void addOption(String key, Node value) {
    if (options.put(key, joined(key, value)) != null) {
      throw fault(value, "'" + key + "' is given twice", "keep one");
    }
  }

  /** A list becomes its items with commas between, as {@code --set} takes it. */
  private ScalarNode joined(String key, Node value) {
    if (!(value instanceof SequenceNode list)) {
      return scalar(key, value);
    }
    String items =
        list.getValue().stream()
            .map(item -> scalar(key, item).getValue())
            .collect(Collectors.joining(","));
    return new ScalarNode(
        Tag.STR, true, items, ScalarStyle.PLAIN, list.getStartMark(), list.getEndMark());
  }

  private Map<String, NodeTuple> entries(Node node) {
    if (!(node instanceof MappingNode mapping)) {
      throw fault(node, "this is not a mapping", "write lines of 'key: value'");
    }
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      String key = scalar("a key", entry.getKeyNode()).getValue();
      if (entries.put(key, entry) != null) {
        throw fault(entry.getKeyNode(), "'" + key + "' is given twice", "keep one");
      }
    }
    return entries;
  }

  private ScalarNode scalar(String key, Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar;
    }
    throw fault(node, key + " is a list or a mapping", "give one value");
  }

  private String expand(ScalarNode value) {
    return VARIABLE
        .matcher(value.getValue())
        .replaceAll(match -> Matcher.quoteReplacement(variable(match.group(1), value)));
  }

  private String variable(String name, Node where) {
    return Optional.ofNullable(given.get(name))
        .or(
            () ->
                Optional.ofNullable(options.get(name))
                    .map(ScalarNode::getValue)
                    .filter(VARIABLE.asPredicate().negate()))
        .orElseThrow(
            () -> fault(where, "${" + name + "} has no value", "add --set " + name + "=..."));
  }

  private BadInputException fault(Node node, String cause, String remedy) {
    return BadInputException.at(file, line(node.getStartMark()), cause, remedy)
        .as(BadInputException.Kind.USAGE);
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }
}
