package dev.espalier.core.internal.wiring;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Collects the components of plug-ins. A broken one is reported and hides no other. */
public final class Discovery {
  private static final Logger log = LoggerFactory.getLogger(Discovery.class);
  private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

  /** A service loader whose class path cannot be listed fails again at every call. */
  private static final int MAX_FAILURES = 100;

  private final Map<String, Catalog.Entry> own = new TreeMap<>();
  private final Map<String, Catalog.Entry> outside = new TreeMap<>();
  private final List<String> problems = new ArrayList<>();

  public Discovery search(ClassLoader loader) {
    Iterator<Plugin> plugins = ServiceLoader.load(Plugin.class, loader).iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      try {
        if (!plugins.hasNext()) {
          break;
        }
        add(plugins.next());
      } catch (ServiceConfigurationError | LinkageError e) {
        report("a plug-in", e);
        failures++;
      }
    }
    return this;
  }

  public Discovery add(Plugin plugin) {
    String origin = origin(plugin.getClass());
    List<Component> components = List.of();
    try {
      components = List.copyOf(plugin.components());
    } catch (RuntimeException | LinkageError e) {
      report("the plug-in " + origin, e);
    }
    for (Component component : components) {
      if (isShipped(plugin.getClass()) || isSound(component, origin)) {
        add(new Catalog.Entry(component, maker(plugin.getClass()), origin));
      }
    }
    return this;
  }

  private void add(Catalog.Entry entry) {
    String name = entry.component().name();
    Catalog.Entry first = (entry.isOwn() ? own : outside).putIfAbsent(name, entry);
    if (first != null && !first.component().equals(entry.component())) {
      throw new BadInputException(
          "both "
              + first.origin()
              + " and "
              + entry.origin()
              + " define '"
              + name
              + "'; remove one, or rename its component");
    }
  }

  /** An outside component hides Espalier's, so that a name added here breaks no one's jar. */
  public Catalog catalog() {
    Map<String, Catalog.Entry> entries = new TreeMap<>(own);
    outside.forEach(
        (name, entry) -> {
          Catalog.Entry hidden = entries.get(name);
          if (hidden == null) {
            entries.put(name, entry);
          } else if (!hidden.component().equals(entry.component())) {
            log.warn(
                "'{}' is that of {}; Espalier's own is {}{}",
                name,
                entry.origin(),
                Catalog.OWN,
                name);
            entries.put(name, entry);
            entries.put(Catalog.OWN + name, hidden);
          }
        });
    return new Catalog(entries, problems);
  }

  private static String maker(Class<?> plugin) {
    String name = plugin.getPackageName();
    if (name.startsWith("dev.espalier.")) {
      return Catalog.ESPALIER;
    }
    return name.isEmpty() || name.equals(Catalog.ESPALIER) ? "an unnamed package" : name;
  }

  /** The build has checked these, so their options are read only if they are used. */
  private static boolean isShipped(Class<?> plugin) {
    String release = Discovery.class.getPackage().getImplementationVersion();
    return release != null
        && release.equals(plugin.getPackage().getImplementationVersion())
        && maker(plugin).equals(Catalog.ESPALIER);
  }

  private boolean isSound(Component component, String origin) {
    try {
      if (!NAME.matcher(component.name()).matches()
          || Catalog.GROUPS.containsKey(component.name())) {
        throw new IllegalArgumentException(
            "a name is lower-case words joined by hyphens, and neither train nor stack");
      }
      Need.requireKnown(OptionField.of(component));
      return true;
    } catch (RuntimeException | LinkageError e) {
      report("'" + component.name() + "' of " + origin, e);
      return false;
    }
  }

  private void report(String what, Throwable failure) {
    String problem =
        what
            + " was skipped: "
            + failure
            + (failure.getCause() == null ? "" : ": " + failure.getCause());
    if (!problems.contains(problem)) {
      problems.add(problem);
      log.warn("{}", problem);
    }
  }

  private static String origin(Class<?> plugin) {
    return plugin.getName()
        + Optional.ofNullable(plugin.getProtectionDomain().getCodeSource())
            .map(source -> source.getLocation())
            .map(location -> " in " + location.getPath())
            .orElse("");
  }
}
