package dev.espalier.testkit;

import com.google.inject.Guice;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.Assembler;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Discovery;
import dev.espalier.core.internal.Settings;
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
    Catalog catalog =
        new Discovery().search(Thread.currentThread().getContextClassLoader()).catalog();
    return new Assembler(
            catalog, Guice.createInjector(), new Settings(List.of(settings)), new Threads(1))
        .components(model, parameters);
  }
}
