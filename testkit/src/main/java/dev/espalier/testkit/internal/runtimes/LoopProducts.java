package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Notes the matrix products that the engine leaves inside loops. */
public final class LoopProducts {
  private final List<String> loops = new ArrayList<>();

  /** For each loop so far, the shapes of its products' weights, such as "6x12 6x6". */
  public List<String> loops() {
    return List.copyOf(loops);
  }

  public TensorRuntime watching(TensorRuntime runtime) {
    return (TensorRuntime)
        Proxy.newProxyInstance(
            TensorRuntime.class.getClassLoader(),
            new Class<?>[] {TensorRuntime.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("sweep")) {
                loops.add(describe((List<?>) arguments[0]));
              }
              return method.invoke(runtime, arguments);
            });
  }

  private static String describe(List<?> stages) {
    StringJoiner shapes = new StringJoiner(" ");
    for (Object stage : stages) {
      if (stage instanceof Stage.Product product) {
        shapes.add(product.right().depth() + "x" + product.right().columns());
      }
    }
    return shapes.toString();
  }
}
