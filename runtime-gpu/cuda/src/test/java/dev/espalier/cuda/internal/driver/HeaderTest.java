package dev.espalier.cuda.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.espalier.cuda.Tools;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the bindings with NVIDIA's own headers, where the CUDA Toolkit has installed them. */
class HeaderTest {
  static Stream<Object[]> headers() {
    return Stream.of(
        new Object[] {Driver.class, "cuda.h"},
        new Object[] {Nvrtc.class, "nvrtc.h"},
        new Object[] {Cublas.class, "cublas_api.h"});
  }

  @ParameterizedTest
  @MethodSource("headers")
  void everyNameSignatureAndConstantIsAsDeclared(Class<?> binding, String name)
      throws IOException, IllegalAccessException {
    Optional<Path> file =
        Tools.toolkits()
            .map(home -> home.resolve("include").resolve(name))
            .filter(Files::exists)
            .findFirst();
    assumeTrue(file.isPresent(), name + " is not installed");
    String header =
        Files.readString(file.get(), StandardCharsets.ISO_8859_1).replaceAll("(?s)/\\*.*?\\*/", "");
    for (Field constant : binding.getFields()) {
      assertThat(first(constant.getName() + "\\s*=\\s*(\\w+)", header).map(Integer::decode))
          .as(constant.getName())
          .contains(constant.getInt(null));
    }
    for (Method method : binding.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        assertDeclared(method, header);
      }
    }
  }

  private static void assertDeclared(Method method, String header) {
    String plain = method.getName().replace("_v2", "");
    Optional<String> renamed = first("#define +" + plain + " +(?:\\w+\\()?(\\w+)", header);
    assertThat(method.getName())
        .as("the exported name")
        .isEqualTo(renamed.orElse(method.getName()));
    String declaration = "(?:CUDAAPI|CUBLASWINAPI|nvrtcResult)\\s+%s\\s*\\(([^)]*)\\)";
    String[] declared =
        first(declaration.formatted(renamed.isPresent() ? plain : method.getName()), header)
            .orElseThrow()
            .split(",", -1);
    assertThat(method.getParameterTypes()).as(plain).hasSameSizeAs(declared);
    for (int i = 0; i < declared.length; i++) {
      assertThat(typesFor(declared[i].replaceAll("const|unsigned|\\w+\\s*$|\\s", "")))
          .as("%s of %s", declared[i], plain)
          .contains(method.getParameterTypes()[i]);
    }
  }

  /** Any pointer may be given as an address. */
  private static List<Class<?>> typesFor(String type) {
    return switch (type) {
      case "int", "CUdevice", "CUdevice_attribute", "cublasOperation_t" -> List.of(int.class);
      case "int*", "CUdevice*" -> List.of(int[].class);
      case "float*" -> List.of(float[].class, long.class);
      case "void*" -> List.of(byte[].class, long.class);
      case "char*" -> List.of(String.class, byte[].class);
      case "char**" -> List.of(String[].class, long.class);
      case "void**" -> List.of(long[].class, long.class);
      default -> List.of(type.endsWith("*") ? long[].class : long.class);
    };
  }

  private static Optional<String> first(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .map(match -> match.group(1));
  }
}
