package dev.espalier.core.internal.wiring;

import dev.espalier.api.BadInputException;
import dev.espalier.api.runtime.Accelerator;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the runtime to use when the user names none. */
public final class RuntimeChoice {
  private static final Logger log = LoggerFactory.getLogger(RuntimeChoice.class);
  private static final String PREFERRED = "simd";

  private final Map<String, String> obstacles = new TreeMap<>();
  private final String name;

  /** Builds each accelerator once, since only that shows whether its device is there. */
  public RuntimeChoice(Catalog catalog, Assembler assembler) {
    List<String> accelerators = catalog.names(Accelerator.class::isAssignableFrom);
    for (String accelerator : accelerators) {
      try {
        assembler.create(TensorRuntime.class, accelerator).close();
      } catch (RuntimeException | LinkageError e) {
        String why = e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
        log.debug("not using {}: {}", accelerator, why);
        obstacles.put(accelerator, why);
      }
    }
    List<String> usable = new ArrayList<>(catalog.names(TensorRuntime.class::isAssignableFrom));
    usable.removeAll(obstacles.keySet());
    name =
        usable.stream()
            .filter(accelerators::contains)
            .findFirst()
            .orElse(usable.size() == 1 ? usable.get(0) : PREFERRED);
  }

  public String name() {
    return name;
  }

  public Map<String, String> obstacles() {
    return Collections.unmodifiableMap(obstacles);
  }
}
