package dev.espalier.formats.internal.markup;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the pairs of two languages from a TMX file.
 *
 * @param labelled whether the targets are wanted
 */
public record TranslationMemory(Language source, Language target, boolean labelled) {
  /**
   * What is known of one side. Either code may be "".
   *
   * @param chosen by the user
   * @param learned by the model
   */
  public record Language(String chosen, String learned) {}

  /** A sentence and its translation, with the codes of their languages, without any region. */
  public record Pair(Line source, String target, String from, String to) {}

  private static final Logger log = LoggerFactory.getLogger(TranslationMemory.class);
  private static final int SAMPLE = 100;

  public Stream<Pair> read(Lines lines) {
    Iterator<Tmx.Unit> rest = Tmx.read(lines).iterator();
    List<Tmx.Unit> sample = new ArrayList<>();
    while (sample.size() < SAMPLE && rest.hasNext()) {
      sample.add(rest.next());
    }
    if (sample.isEmpty()) {
      return Stream.empty();
    }
    Stream<Tmx.Unit> units =
        Stream.concat(sample.stream(), Lines.until(() -> rest.hasNext() ? rest.next() : null));
    List<String> languages =
        sample.stream().flatMap(unit -> unit.sentences().keySet().stream()).distinct().toList();
    Optional<String> chosenTarget = chosen(target.chosen(), languages, lines.name());
    List<String> sources = without(chosenTarget.orElse(""), languages);
    String from =
        chosen(source.chosen(), sources, lines.name())
            .or(() -> find(source.learned(), sources))
            .or(() -> find(sample.get(0).sourceLanguage(), sources))
            .or(() -> sources.stream().findFirst())
            .orElseThrow(() -> lacksLanguage(lines));
    if (!labelled) {
      return units.map(unit -> new Pair(sentence(unit, from), "", "", ""));
    }
    List<String> targets = without(from, languages);
    String to =
        chosenTarget
            .or(() -> find(target.learned(), targets))
            .or(() -> targets.stream().findFirst())
            .orElseThrow(() -> lacksLanguage(lines));
    log.info("{}: translating from {} to {}, of {}", lines.name(), from, to, languages);
    return units.map(
        unit ->
            new Pair(
                sentence(unit, from),
                sentence(unit, to).text(),
                withoutRegion(from),
                withoutRegion(to)));
  }

  private static BadInputException lacksLanguage(Lines lines) {
    return BadInputException.in(
        lines.name(),
        "its first units have only one language",
        "give each <tu> a <tuv> for the translation");
  }

  /** A file to translate need not have the languages that the options name. */
  private Optional<String> chosen(String option, List<String> languages, String file) {
    Optional<String> found = find(option.toLowerCase(Locale.ROOT), languages);
    if (found.isEmpty() && labelled && !option.isEmpty()) {
      throw BadInputException.in(
          file,
          "there is no language '" + option + "'",
          "choose from " + String.join(", ", languages));
    }
    return found;
  }

  /** "en" finds "en-gb", if nothing fits better. */
  private static Optional<String> find(String wanted, List<String> languages) {
    return Stream.concat(
            languages.stream().filter(wanted::equals),
            languages.stream().filter(each -> withoutRegion(each).equals(withoutRegion(wanted))))
        .findFirst();
  }

  private static List<String> without(String language, List<String> languages) {
    return languages.stream().filter(each -> !each.equals(language)).toList();
  }

  private static String withoutRegion(String language) {
    return language.split("-", -1)[0];
  }

  /** A blank line, if the unit lacks the language. */
  private static Line sentence(Tmx.Unit unit, String language) {
    Line any = unit.sentences().values().iterator().next();
    return unit.sentences().getOrDefault(language, new Line(any.file(), any.number(), ""));
  }
}
