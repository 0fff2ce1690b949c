package dev.espalier.core.internal.wiring;

import dev.espalier.api.Component;
import dev.espalier.api.Option;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One component of an option record, as users see it. */
public record OptionField(String name, OptionType type, Option option) {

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

  public static List<OptionField> of(Component component) {
    return component.options().map(OptionField::of).orElse(List.of());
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
    OptionType type =
        OptionType.of(component.getGenericType(), option)
            .orElseThrow(
                () -> new IllegalArgumentException(where + " has a type that no option can have"));
    OptionField field = new OptionField(Names.kebab(component.getName()), type, option);
    if (field.parse(option.value()).isEmpty()) {
      throw new IllegalArgumentException("the default of " + where + " is not " + field.accepts());
    }
    return field;
  }

  /** The value that a user wrote, if this option {@link #accepts} it. */
  Optional<?> parse(String text) {
    return type.parse(text);
  }

  /** The option's own default, as a model file would store it. */
  public String spelledDefault() {
    return OptionType.spell(parse(option.value()).orElseThrow());
  }

  /** Such as "a number from 0 to 1". */
  public String accepts() {
    return type.accepts();
  }
}
