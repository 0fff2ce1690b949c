package dev.espalier.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;

/** The strings in a class's code, constants and options, which ArchUnit does not import. */
final class StringConstants extends ClassVisitor {
  /** What javac leaves for each value in the template of a concatenation. */
  private static final String HOLE = "[\\x01\\x02]";

  private final List<String> found = new ArrayList<>();

  private StringConstants() {
    super(Opcodes.ASM9);
  }

  static List<String> of(JavaClass type) {
    URI file = type.getSource().orElseThrow().getUri();
    try (InputStream bytes = file.toURL().openStream()) {
      StringConstants strings = new StringConstants();
      new ClassReader(bytes).accept(strings, ClassReader.SKIP_DEBUG);
      return strings.found;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, String signature, Object value) {
    add(value);
    return null;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return new MethodVisitor(api) {
      @Override
      public void visitLdcInsn(Object value) {
        add(value);
      }

      @Override
      public void visitInvokeDynamicInsn(
          String method, String type, Handle bootstrap, Object... arguments) {
        if (method.equals("makeConcatWithConstants")) {
          Stream.of(arguments).forEach(StringConstants.this::add);
        }
      }
    };
  }

  @Override
  public RecordComponentVisitor visitRecordComponent(
      String name, String descriptor, String signature) {
    return new RecordComponentVisitor(api) {
      @Override
      public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return new AnnotationVisitor(api) {
          @Override
          public void visit(String element, Object value) {
            add(value);
          }
        };
      }
    };
  }

  private void add(Object constant) {
    if (constant instanceof String text) {
      found.addAll(List.of(text.split(HOLE, -1)));
    }
  }
}
