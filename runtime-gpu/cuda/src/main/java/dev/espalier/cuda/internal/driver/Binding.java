package dev.espalier.cuda.internal.driver;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Implements an interface with the C functions of the same names. Each of those returns a status,
 * and any but 0 is thrown here, so that no caller can overlook one.
 *
 * <p>CUDA is 64-bit only, so handles, addresses and sizes are all {@code long}. An array stands for
 * a pointer that is used only during the call.
 */
final class Binding {
  /** Stands for the out-of-memory status of a library that does not use the GPU's memory. */
  static final int NEVER = 0;

  /** RTLD_LAZY | RTLD_NODELETE, or a garbage collection could unload a library that has threads. */
  private static final int LAZY_FOR_GOOD = 0x1001;

  @FunctionalInterface
  interface StatusNames {
    String of(NativeLibrary library, int status);
  }

  private Binding() {}

  /**
   * Throws {@link UnsatisfiedLinkError} if a library, or any of the functions, is missing.
   *
   * @param files what the library needs to find loaded, and then the library itself
   */
  static <T> T of(Class<T> functions, List<String> files, int outOfMemory, StatusNames names) {
    Map<String, ?> options =
        Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, LAZY_FOR_GOOD) : Map.of();
    List<NativeLibrary> loaded =
        files.stream().map(file -> NativeLibrary.getInstance(file, options)).toList();
    NativeLibrary library = loaded.get(loaded.size() - 1);
    Map<String, Function> symbols = new HashMap<>();
    for (Method method : functions.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        symbols.put(method.getName(), library.getFunction(method.getName()));
      }
    }
    return functions.cast(
        Proxy.newProxyInstance(
            functions.getClassLoader(),
            new Class<?>[] {functions},
            (proxy, method, arguments) -> {
              Function symbol = symbols.get(method.getName());
              if (symbol == null) {
                // Only the methods of Object are no symbols.
                return method.invoke(loaded, arguments);
              }
              int status = symbol.invokeInt(arguments);
              if (status != 0) {
                throw new CudaException(
                    method.getName() + " returned " + names.of(library, status),
                    status,
                    status == outOfMemory);
              }
              return null;
            }));
  }

  /** For a library with a function from a status to its name. */
  static StatusNames namedBy(String function) {
    return (library, status) ->
        library.getFunction(function).invokeString(new Object[] {status}, false);
  }
}
