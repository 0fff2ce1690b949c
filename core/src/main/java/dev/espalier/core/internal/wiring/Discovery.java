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

  private final Map<String, Catalog.Entry> entries = new TreeMap<>();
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
      if (isSound(component, origin)) {
        Catalog.Entry first =
            entries.putIfAbsent(component.name(), new Catalog.Entry(component, origin));
        if (first != null && !first.component().equals(component)) {
          throw new BadInputException(
              "both "
                  + first.origin()
                  + " and "
                  + origin
                  + " define '"
                  + component.name()
                  + "'; remove one, or rename its component");
        }
      }
    }
    return this;
  }

  public Catalog catalog() {
    return new Catalog(entries, problems);
  }

  private boolean isSound(Component component, String origin) {
    try {
      if (!NAME.matcher(component.name()).matches()
          || Catalog.GROUPS.containsKey(component.name())) {
        throw new IllegalArgumentException(
            "a name is lower-case words joined by hyphens, and neither train nor stack");
      }
      component.options().map(OptionField::of).ifPresent(Need::requireKnown);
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
