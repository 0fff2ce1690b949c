package dev.espalier.architecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** A few classes that are compiled on the spot, since no build would accept them. */
record Sample(Map<String, String> bodies) {
  /** A class below {@code dev.espalier}, with the given members. */
  static Sample declaring(String name, String members) {
    return new Sample(Map.of("dev.espalier." + name, members));
  }

  /** Adds a class, by its full name. */
  Sample and(String name, String members) {
    Map<String, String> more = new TreeMap<>(bodies);
    more.put(name, members);
    return new Sample(more);
  }

  /** A class below {@code dev.espalier} with a field of another class, given by its full name. */
  static Sample using(String name, String used) {
    return declaring(name, used + " used;").and(used, "");
  }

  JavaClasses compile(Path folder) {
    List<JavaFileObject> sources = bodies.keySet().stream().map(this::source).toList();
    List<String> options =
        List.of("-proc:none", "--add-modules=jdk.incubator.vector", "-d", folder.toString());
    StringWriter messages = new StringWriter();
    if (!ToolProvider.getSystemJavaCompiler()
        .getTask(messages, null, null, options, null, sources)
        .call()) {
      throw new IllegalArgumentException("the sample does not compile: " + messages);
    }
    return new ClassFileImporter().importPath(folder.resolve("dev/espalier"));
  }

  private JavaFileObject source(String name) {
    int dot = name.lastIndexOf('.');
    URI file = URI.create("string:///" + name.replace('.', '/') + ".java");
    return new SimpleJavaFileObject(file, JavaFileObject.Kind.SOURCE) {
      @Override
      public String getCharContent(boolean ignoreEncodingErrors) {
        return "package %s; import java.util.*; public class %s { %s }"
            .formatted(name.substring(0, dot), name.substring(dot + 1), bodies.get(name));
      }
    };
  }
}
