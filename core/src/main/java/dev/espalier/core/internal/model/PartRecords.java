package dev.espalier.core.internal.model;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.engine.trace.Fingerprint;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.wiring.Catalog;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a model file says of each component in it: whose it is, and what its equations were. */
final class PartRecords {
  private static final Logger log = LoggerFactory.getLogger(PartRecords.class);
  private static final String MAKER = "plug-in of ";
  private static final String EQUATIONS = "equations of ";

  private final ModelFile.Manifest manifest;
  private final Path file;

  PartRecords(ModelFile.Manifest manifest, Path file) {
    this.manifest = manifest;
    this.file = file;
  }

  /** The lines for a model's provenance. */
  static Map<String, String> describe(ModelInstance<?> instance) {
    Map<String, String> lines = new LinkedHashMap<>();
    for (String part : instance.assembler().parts()) {
      lines.put(MAKER + part, instance.installation().catalog().find(part).orElseThrow().maker());
      instance.assembler().fingerprint(part).ifPresent(print -> lines.put(EQUATIONS + part, print));
    }
    return lines;
  }

  /**
   * Builds on an installation in which each name means what it meant to the model. A file from
   * before these records is tried on Espalier's components first, since no outside one could then
   * share a name with those.
   */
  <T> T withItsParts(Installation installed, Function<Installation, T> builder) {
    List<String> contested =
        installed.catalog().contested().stream().filter(manifest.requires()::contains).toList();
    List<String> own =
        contested.stream()
            .filter(part -> maker(part).map(Catalog.ESPALIER::equals).orElse(true))
            .toList();
    try {
      return builder.apply(requireInstalled(installed.preferringOwn(own)));
    } catch (BadInputException e) {
      if (contested.stream().allMatch(part -> maker(part).isPresent())) {
        throw e;
      }
      return builder.apply(requireInstalled(installed));
    }
  }

  /** Warns of each part whose equations, with the same options, are no longer those of the file. */
  void warnOfChanges(ModelInstance<?> instance) {
    Map<String, Map<String, String>> options = instance.settings().resolved();
    for (String part : manifest.requires()) {
      String stored = manifest.info().provenance().get(EQUATIONS + part);
      boolean sameOptions =
          options
              .getOrDefault(Catalog.plain(part), Map.of())
              .entrySet()
              .containsAll(storedOptions(part).entrySet());
      if (stored != null
          && sameOptions
          && !isOfThisRelease(part)
          && instance
              .assembler()
              .fingerprint(part)
              .filter(now -> Fingerprint.differ(stored, now))
              .isPresent()) {
        log.warn(
            "{}: the equations of '{}' have changed since this model was trained, so its answers may be wrong; use the version of that plug-in that it was trained with, or train it again",
            file,
            part);
      }
    }
  }

  /** Such a part cannot have changed, and its fingerprint would cost a second build. */
  private boolean isOfThisRelease(String part) {
    String release = PartRecords.class.getPackage().getImplementationVersion();
    return release != null
        && release.equals(manifest.info().provenance().get("espalier"))
        && maker(part).equals(Optional.of(Catalog.ESPALIER));
  }

  private Installation requireInstalled(Installation installation) {
    Catalog catalog = installation.catalog();
    for (String part : manifest.requires()) {
      Catalog.Entry entry = catalog.find(part).orElse(null);
      String maker = maker(part).orElse(entry == null ? "" : entry.maker());
      if (entry == null
          || entry.maker().equals(Catalog.ESPALIER) != maker.equals(Catalog.ESPALIER)) {
        String whose = maker.isEmpty() ? "" : " (" + maker + ")";
        throw refusal(
            "it needs the component '" + part + "', whose plug-in is absent" + whose,
            Catalog.ADD_A_JAR);
      }
      if (!entry.maker().equals(maker)) {
        log.warn(
            "{}: it was trained with the '{}' of {}, and now gets that of {}",
            file,
            part,
            maker,
            entry.maker());
      }
      Set<String> unknown = new TreeSet<>(storedOptions(part).keySet());
      catalog.options(part).forEach(field -> unknown.remove(field.name()));
      if (!unknown.isEmpty()) {
        throw refusal(
            "it sets the options " + unknown + ", which the installed '" + part + "' lacks",
            "use the version of that plug-in that it was trained with");
      }
    }
    return installation;
  }

  private Optional<String> maker(String part) {
    return Optional.ofNullable(manifest.info().provenance().get(MAKER + part));
  }

  private Map<String, String> storedOptions(String part) {
    return manifest.info().options().getOrDefault(Catalog.plain(part), Map.of());
  }

  private BadInputException refusal(String cause, String remedy) {
    return BadInputException.in(file.toString(), cause, remedy).as(BadInputException.Kind.MODEL);
  }
}
