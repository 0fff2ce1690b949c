package dev.espalier.linter;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.scanner.BuiltInCheckerSuppliers;
import com.google.errorprone.scanner.ScannerSupplier;
import com.uber.nullaway.JSpecifyUnrecognizedAnnotationLocation;
import com.uber.nullaway.NullAway;
import com.uber.nullaway.RequireExplicitNullMarking;
import javax.tools.JavaCompiler;
import org.codehaus.plexus.compiler.javac.InProcessCompiler;
import org.codehaus.plexus.compiler.javac.JavacCompiler;
import org.codehaus.plexus.compiler.javac.JavaxToolsCompiler;

/**
 * Runs javac with Error Prone and NullAway. As javac plug-ins they would be loaded and warmed up
 * anew for each source folder, which takes longer than checking it.
 */
public final class LintingCompiler extends JavacCompiler {
  private final InProcessCompiler compiler =
      new JavaxToolsCompiler() {
        @Override
        protected JavaCompiler newJavaCompiler() {
          return new BaseErrorProneJavaCompiler(
              BuiltInCheckerSuppliers.defaultChecks()
                  .plus(
                      ScannerSupplier.fromBugCheckerClasses(
                          NullAway.class,
                          RequireExplicitNullMarking.class,
                          JSpecifyUnrecognizedAnnotationLocation.class)));
        }
      };

  @Override
  protected InProcessCompiler inProcessCompiler() {
    return compiler;
  }
}
