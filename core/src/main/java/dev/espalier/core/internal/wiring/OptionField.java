package dev.espalier.core.internal.wiring;

import dev.espalier.api.Option;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One component of an option record, as users see it. */
public record OptionField(String name, Class<?> type, Option option) {
  private static final Set<Class<?>> PLAIN =
      Set.of(boolean.class, int.class, long.class, double.class, String.class);

  /** Every start asks for each record's fields several times, and reflection is slow. */
  private static final ClassValue<List<OptionField>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<OptionField> computeValue(Class<?> record) {
          return read(record);
        }
      };

  /**
   * The fields of a record and of those in it. Refuses a record that breaks the rules of {@link
   * Option}.
   */
  public static List<OptionField> of(Class<? extends Record> record) {
    return FIELDS.get(record);
  }

  private static List<OptionField> read(Class<?> record) {
    return Arrays.stream(record.getRecordComponents())
        .flatMap(
            part ->
                part.getType().isRecord()
                    ? of(part.getType().asSubclass(Record.class)).stream()
                    : Stream.of(of(part)))
        .toList();
  }

  private static OptionField of(RecordComponent component) {
    String where = component.getDeclaringRecord().getName() + "." + component.getName();
    Option option = component.getAnnotation(Option.class);
    if (option == null) {
      throw new IllegalArgumentException(where + " lacks @Option");
    }
    if (!PLAIN.contains(component.getType()) && !component.getType().isEnum()) {
      throw new IllegalArgumentException(where + " has a type that no option can have");
    }
    OptionField field =
        new OptionField(Names.kebab(component.getName()), component.getType(), option);
    if (field.parse(option.value()).isEmpty()) {
      throw new IllegalArgumentException("the default of " + where + " is not " + field.accepts());
    }
    return field;
  }

  /** The value that a user wrote, if this option {@link #accepts} it. */
  Optional<?> parse(String text) {
    if (type == String.class) {
      return Optional.of(text);
    }
    String word = Names.kebab(text.strip());
    if (type == boolean.class || type.isEnum()) {
      return choices().filter(choice -> spell(choice).equals(word)).findFirst();
    }
    try {
      BigDecimal number = new BigDecimal(word);
      double value = number.doubleValue();
      if (!Double.isFinite(value) || value < option.min() || value > option.max()) {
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

  /** The option's own default, as a model file would store it. */
  public String spelledDefault() {
    return spell(parse(option.value()).orElseThrow());
  }

  /** The one spelling of a parsed value. */
  static String spell(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Enum<?> constant ? Names.kebab(constant.name()) : value.toString();
  }

  /** Such as "a number from 0 to 1". */
  public String accepts() {
    if (type == String.class) {
      return "text";
    }
    if (type == boolean.class || type.isEnum()) {
      return choices().map(OptionField::spell).collect(Collectors.joining(", ", "one of ", ""));
    }
    return (type == double.class ? "a number" : "a whole number")
        + (Double.isFinite(option.min()) ? " from " + spell(option.min()) : "")
        + (Double.isFinite(option.max()) ? " up to " + spell(option.max()) : "");
  }

  private Stream<?> choices() {
    return type.isEnum() ? Arrays.stream(type.getEnumConstants()) : Stream.of(true, false);
  }
}
