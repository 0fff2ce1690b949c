package dev.espalier.simd.internal.fusion;

import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import dev.espalier.api.Elementwise;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the class of a {@link FusedLoop}, for the JIT to compile like any loop written by hand.
 */
final class LoopWriter implements Formula.Emitter {
  // The parameters of run, and then its counter.
  private static final int ARRAYS = 1;
  private static final int STARTS = 2;
  private static final int LENGTH = 3;
  private static final int ELEMENT = 4;

  /** Each operand has two local variables from here on: its array and its start. */
  private static final int OPERANDS = 5;

  private final Formula formula;
  private final MethodVisitor code;
  private final VectorCode vectors;
  private final List<VectorCode.Value> values = new ArrayList<>();

  private LoopWriter(Formula formula, MethodVisitor code) {
    this.formula = formula;
    this.code = code;
    this.vectors = new VectorCode(code, OPERANDS + 2 * formula.operands());
  }

  /** The class is hidden, so it is unloaded with the last reference to the loop. */
  static FusedLoop write(Formula formula) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String type = Type.getInternalName(FusedLoop.class);
    String object = Type.getInternalName(Object.class);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, type + "Impl", null, object, new String[] {type});

    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
    finish(constructor);

    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[F[II)V", null, null);
    new LoopWriter(formula, run).writeLoop();
    finish(run);
    try {
      Class<?> loop =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return loop.asSubclass(FusedLoop.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot define a fused loop", e);
    }
  }

  private static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  private void writeLoop() {
    for (int operand = 0; operand < formula.operands(); operand++) {
      unpack(ARRAYS, operand, Opcodes.AALOAD);
      code.visitVarInsn(Opcodes.ASTORE, OPERANDS + 2 * operand);
      unpack(STARTS, operand, Opcodes.IALOAD);
      code.visitVarInsn(Opcodes.ISTORE, OPERANDS + 2 * operand + 1);
    }
    Label test = new Label();
    Label end = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, ELEMENT);
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, ELEMENT);
    code.visitVarInsn(Opcodes.ILOAD, LENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    writeBody();
    code.visitIincInsn(ELEMENT, LANES);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(end);
  }

  private void unpack(int parameter, int operand, int load) {
    code.visitVarInsn(Opcodes.ALOAD, parameter);
    code.visitLdcInsn(operand);
    code.visitInsn(load);
  }

  /** The stores come last, since an operand that is overwritten must be read first. */
  private void writeBody() {
    formula.lines().forEach(line -> values.add(line.emit(this)));
    for (Formula.Store store : formula.stores()) {
      values.get(store.line()).store(() -> address(store.operand()));
    }
  }

  @Override
  public VectorCode.Value load(int operand) {
    return vectors.load(() -> address(operand));
  }

  @Override
  public VectorCode.Value broadcast(int operand) {
    return vectors.broadcast(
        () -> {
          start(operand);
          code.visitInsn(Opcodes.FALOAD);
        });
  }

  @Override
  public VectorCode.Value apply(Elementwise operation, int a, int b) {
    return vectors.apply(operation, values.get(a), values.get(b));
  }

  private void start(int operand) {
    code.visitVarInsn(Opcodes.ALOAD, OPERANDS + 2 * operand);
    code.visitVarInsn(Opcodes.ILOAD, OPERANDS + 2 * operand + 1);
  }

  private void address(int operand) {
    start(operand);
    code.visitVarInsn(Opcodes.ILOAD, ELEMENT);
    code.visitInsn(Opcodes.IADD);
  }
}
