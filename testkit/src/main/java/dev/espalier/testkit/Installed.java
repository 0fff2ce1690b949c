package dev.espalier.testkit;

import com.google.inject.Guice;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Plugin;
import dev.espalier.api.Shape;
import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Discovery;
import dev.espalier.core.internal.wiring.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the components on the test's class path by name, for a model that asks for others. */
public final class Installed {
  private Installed() {}

  /**
   * Builds one component, whose parameters lie directly below the given ones.
   *
   * @param settings each {@code key=value}, as on the command line
   */
  public static <T> T create(
      Class<T> kind, String name, Parameters parameters, Shape shape, String... settings) {
    Map<String, String> values = new HashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      values.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return components(name, parameters, values).create(kind, name, "", shape);
  }

  /**
   * Returns components whose parameters lie below the given ones.
   *
   * @param model what {@link Components#model} answers
   * @param settings as a user would set them, such as {@code stack.layers}
   */
  public static Components components(
      String model, Parameters parameters, Map<String, String> settings) {
    return assembler(List.of(), settings).components(model, parameters);
  }

  static Assembler assembler(List<Plugin> more, Map<String, String> settings) {
    Discovery discovery = new Discovery().search(Thread.currentThread().getContextClassLoader());
    more.forEach(discovery::add);
    return new Assembler(
        discovery.catalog(),
        Guice.createInjector(
            binder -> binder.bind(TrainedModels.class).toInstance(Installed::refuse)),
        new Settings(List.of(settings)),
        new Threads(1));
  }

  private static TrainedModels.Part refuse(Parameters parameters, String file) {
    throw new UnsupportedOperationException("this check cannot include the stored model " + file);
  }
}
