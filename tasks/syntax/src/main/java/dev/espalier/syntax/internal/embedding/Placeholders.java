package dev.espalier.syntax.internal.embedding;

import java.util.Collection;
import java.util.regex.Pattern;

/** What stands for a tag, a relation or a label in a file whose answers are hidden. */
public final class Placeholders {
  private static final Pattern FORM =
      Pattern.compile("(?i)[-_?*]|-1|-100|na|n/a|nan|null|none|<?unk>?|unknown");

  private Placeholders() {}

  /** Some tag sets use these too, so one alone proves nothing. */
  public static boolean mayBe(String value) {
    return FORM.matcher(value).matches();
  }

  /** Whether the values are all one placeholder. */
  public static boolean fill(Collection<String> values) {
    return values.stream().distinct().count() == 1 && mayBe(values.iterator().next());
  }
}
