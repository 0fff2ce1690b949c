package dev.espalier.core.internal.wiring;

import com.google.common.base.Splitter;
import com.google.common.primitives.Primitives;
import dev.espalier.api.Option;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The values that an option can take, and how users write them. */
sealed interface OptionType {
  /** The value that a user wrote, if it is one of these. */
  Optional<?> parse(String text);

  /** Such as "a number from 0 to 1". */
  String accepts();

  /** Empty for a type that no option can have. */
  static Optional<OptionType> of(Type type, Option option) {
    if (type instanceof ParameterizedType generic) {
      Type inner = generic.getActualTypeArguments()[0];
      if (generic.getRawType().equals(Optional.class) && inner.equals(Path.class)) {
        return Optional.of(new File(true));
      }
      boolean list = generic.getRawType().equals(List.class) && inner instanceof Class;
      return list ? of(inner, option).map(Several::new) : Optional.empty();
    }
    if (!(type instanceof Class<?> declared)) {
      return Optional.empty();
    }
    Class<?> plain = Primitives.unwrap(declared);
    if (plain == int.class || plain == long.class || plain == double.class) {
      return Optional.of(new Numeric(plain, option.min(), option.max()));
    }
    if (plain == boolean.class || plain.isEnum()) {
      return Optional.of(
          new Choice(
              plain.isEnum() ? Arrays.asList(plain.getEnumConstants()) : List.of(true, false)));
    }
    if (plain == Path.class) {
      return Optional.of(new File(false));
    }
    return plain == String.class ? Optional.of(new Text()) : Optional.empty();
  }

  /** The one spelling of a parsed value. */
  static String spell(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof List<?> items) {
      return items.stream().map(OptionType::spell).collect(Collectors.joining(","));
    }
    if (value instanceof Optional<?> maybe) {
      return maybe.map(OptionType::spell).orElse("");
    }
    return value instanceof Enum<?> constant ? Names.kebab(constant.name()) : value.toString();
  }

  record Text() implements OptionType {
    @Override
    public Optional<?> parse(String text) {
      return Optional.of(text);
    }

    @Override
    public String accepts() {
      return "text";
    }
  }

  record Choice(List<?> values) implements OptionType {
    @Override
    public Optional<?> parse(String text) {
      String word = Names.kebab(text.strip());
      return values.stream().filter(value -> spell(value).equals(word)).findFirst();
    }

    @Override
    public String accepts() {
      return values.stream()
          .map(OptionType::spell)
          .collect(Collectors.joining(", ", "one of ", ""));
    }
  }

  record Numeric(Class<?> type, double min, double max) implements OptionType {
    @Override
    public Optional<?> parse(String text) {
      try {
        BigDecimal number = new BigDecimal(Names.kebab(text.strip()));
        double value = number.doubleValue();
        if (!Double.isFinite(value) || value < min || value > max) {
          return Optional.empty();
        }
        if (type == int.class) {
          return Optional.of(number.intValueExact());
        }
        return type == long.class ? Optional.of(number.longValueExact()) : Optional.of(value);
      } catch (NumberFormatException | ArithmeticException notSuchANumber) {
        return Optional.empty();
      }
    }

    @Override
    public String accepts() {
      return (type == double.class ? "a number" : "a whole number")
          + (Double.isFinite(min) ? " from " + spell(min) : "")
          + (Double.isFinite(max) ? " up to " + spell(max) : "");
    }
  }

  /** The file need not exist, since a stored model opens without those that it was trained from. */
  record File(boolean optional) implements OptionType {
    @Override
    public Optional<?> parse(String text) {
      try {
        Path path = Path.of(text);
        return Optional.of(optional ? Optional.of(path).filter(unused -> !text.isEmpty()) : path);
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }

    @Override
    public String accepts() {
      return optional ? "a path, or nothing" : "a path";
    }
  }

  record Several(OptionType item) implements OptionType {
    @Override
    public Optional<?> parse(String text) {
      List<String> words =
          text.isBlank() ? List.of() : Splitter.on(',').trimResults().splitToList(text);
      List<?> items =
          words.stream()
              .filter(word -> !word.isEmpty())
              .flatMap(word -> item.parse(word).stream())
              .toList();
      return items.size() == words.size() ? Optional.of(items) : Optional.empty();
    }

    @Override
    public String accepts() {
      return "a list with commas between, each " + item.accepts();
    }
  }
}
